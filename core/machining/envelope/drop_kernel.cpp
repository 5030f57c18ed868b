// Highway compiles this file once for each instruction set, by including it again.
#include "core/machining/envelope/drop_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/machining/envelope/drop_kernel.cpp"
#include <hwy/foreach_target.h>
// Only after foreach_target.h.
#include <hwy/highway.h>

#include "core/support/indices.h"

HWY_BEFORE_NAMESPACE();
namespace scallop::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int kBranches = DropTree::kBranches, kLeafSize = DropTree::kLeafSize;
// Ten levels hold more triangles than an int counts.
constexpr int kStackSize = 10 * kBranches;
constexpr float kNowhere = -std::numeric_limits<float>::infinity();

using Floats = hn::CappedTag<float, kBranches>;
using Doubles = hn::CappedTag<double, kLeafSize>;

// An item of a level, or with level -1 a leaf.
struct Pending {
  int level, item;
  float bound;
};

template <class V>
HWY_INLINE V gapBetween(V low, V high, V otherLow, V otherHigh) {
  return hn::ZeroIfNegative(hn::Max(hn::Sub(low, otherHigh), hn::Sub(otherLow, high)));
}

template <class V>
HWY_INLINE V dotOf(V ax, V ay, V bx, V by) {
  return hn::MulAdd(ax, bx, hn::Mul(ay, by));
}

template <class V>
HWY_INLINE V crossOf(V ax, V ay, V bx, V by) {
  return hn::Sub(hn::Mul(ax, by), hn::Mul(ay, bx));
}

// Where the ball's centre may be, relative to the tree's origin.
struct Track {
  float lowX, highX, lowY, highY;
};

// For some branches from `lane` on: how high each could hold a ball that is anywhere in `track`, judged by its box,
// and how far above its plane, judged by that. The ball would touch the endless plane at one point, and at a distance
// d from there it has curved away by d^2 / 2r or more.
template <class V>
HWY_INLINE void boundBranches(const DropTree::Node& node, size_t lane, const Track& track, float radius, V leastGap,
                              V& height, V& overPlane) {
  const Floats d;
  const auto load = [&](const DropTree::Node::Lanes& lanes) HWY_ATTR { return hn::LoadU(d, lanes.data() + lane); };
  const V lowX = load(node.lowX), highX = load(node.highX), lowY = load(node.lowY), highY = load(node.highY);
  const V x0 = hn::Set(d, track.lowX), x1 = hn::Set(d, track.highX);
  const V y0 = hn::Set(d, track.lowY), y1 = hn::Set(d, track.highY), r = hn::Set(d, radius);
  const V gapX = gapBetween(lowX, highX, x0, x1), gapY = gapBetween(lowY, highY, y0, y1);
  const V rise2 = hn::Sub(hn::Mul(r, r), hn::Max(dotOf(gapX, gapY, gapX, gapY), hn::Mul(leastGap, leastGap)));
  height = hn::IfThenElse(hn::Lt(rise2, hn::Zero(d)), hn::Set(d, kNowhere),
                          hn::Add(load(node.top), hn::Sqrt(hn::Abs(rise2))));

  const V lean = hn::Mul(r, load(node.cosine));
  const V shiftX = hn::Mul(lean, load(node.slopeX)), shiftY = hn::Mul(lean, load(node.slopeY));
  const V missX = gapBetween(lowX, highX, hn::Add(x0, shiftX), hn::Add(x1, shiftX));
  const V missY = gapBetween(lowY, highY, hn::Add(y0, shiftY), hn::Add(y1, shiftY));
  overPlane =
      hn::NegMulAdd(dotOf(missX, missY, missX, missY), hn::Set(d, 0.5F / radius), hn::Mul(r, load(node.secant)));
}

HWY_INLINE auto planeHeights(const DropTree::Node& node, size_t lane, float x, float y) {
  const Floats d;
  return hn::Add(hn::LoadU(d, node.intercept.data() + lane),
                 dotOf(hn::LoadU(d, node.slopeX.data() + lane), hn::LoadU(d, node.slopeY.data() + lane), hn::Set(d, x),
                       hn::Set(d, y)));
}

// The same rules as `ballHeightOn`, but a side's contact is clamped to its ends, which covers the corners.
HWY_INLINE void restOnLeaf(const DropTree& tree, int index, double radius, Vec2 at, BallRest& best) {
  const Doubles d;
  using V = hn::Vec<Doubles>;
  const DropTree::Leaf& leaf = tree.leaves[index];
  const V zero = hn::Zero(d), nowhere = hn::Set(d, -kInfinity), r = hn::Set(d, radius), r2 = hn::Mul(r, r);
  for (size_t lane = 0; lane < kLeafSize; lane += hn::Lanes(d)) {
    const auto load = [&](const DropTree::Leaf::Lanes& lanes) HWY_ATTR { return hn::LoadU(d, lanes.data() + lane); };
    const V shiftX = hn::Mul(r, load(leaf.normalX)), shiftY = hn::Mul(r, load(leaf.normalY));
    V height = nowhere, weights = zero, weighted = zero;
    V leastWeight = hn::Set(d, kInfinity), greatestWeight = nowhere;
    for (int k = 0; k < 3; ++k) {
      const int next = (k + 1) % 3;
      const V x = load(leaf.x[k]), y = load(leaf.y[k]), z = load(leaf.z[k]);
      const V runX = hn::Sub(load(leaf.x[next]), x), runY = hn::Sub(load(leaf.y[next]), y);
      const V gapX = hn::Sub(hn::Set(d, at.x), x), gapY = hn::Sub(hn::Set(d, at.y), y);
      const V inverse = load(leaf.inverseWidth2[k]), aside = crossOf(runX, runY, gapX, gapY);
      const V circle = hn::Sqrt(hn::ZeroIfNegative(hn::NegMulAdd(hn::Mul(aside, aside), inverse, r2)));
      const V free = hn::MulAdd(circle, load(leaf.lead[k]), hn::Mul(dotOf(runX, runY, gapX, gapY), inverse));
      const V share = hn::Min(hn::Max(free, zero), hn::Set(d, 1));
      const V leftX = hn::NegMulAdd(share, runX, gapX), leftY = hn::NegMulAdd(share, runY, gapY);
      const V rise2 = hn::Sub(r2, dotOf(leftX, leftY, leftX, leftY));
      const V onSide = hn::Add(hn::MulAdd(share, hn::Sub(load(leaf.z[next]), z), z), hn::Sqrt(hn::Abs(rise2)));
      height = hn::Max(height, hn::IfThenElse(hn::Lt(rise2, zero), nowhere, onSide));

      const V weight = hn::Sub(aside, crossOf(runX, runY, shiftX, shiftY));
      weights = hn::Add(weights, weight);
      weighted = hn::MulAdd(weight, load(leaf.z[(k + 2) % 3]), weighted);
      leastWeight = hn::Min(leastWeight, weight);
      greatestWeight = hn::Max(greatestWeight, weight);
    }
    const auto inside = hn::Or(hn::Gt(leastWeight, zero), hn::Lt(greatestWeight, zero));
    const V onFacet = hn::Div(weighted, hn::IfThenElse(inside, weights, r));
    height = hn::Max(height, hn::IfThenElse(inside, hn::MulAdd(r, load(leaf.normalZ), onFacet), nowhere));

    if (hn::AllFalse(d, hn::Gt(height, hn::Set(d, best.height)))) continue;
    DropTree::Leaf::Lanes heights{};
    hn::StoreU(height, d, heights.data());
    for (size_t i = 0; i < hn::Lanes(d); ++i)
      if (heights[i] > best.height) best = {heights[i], tree.triangleIn[index * kLeafSize + lane + i]};
  }
}

// One bit for each lane of the mask, from bit `lane` up.
template <class Mask>
HWY_INLINE unsigned bitsOf(Mask mask, size_t lane) {
  std::array<uint8_t, 8> bytes{};
  hn::StoreMaskBits(Floats(), mask, bytes.data());
  return static_cast<unsigned>(bytes[0]) << lane;
}

// A plane that proves a triangle out of reach is much cheaper than the distance. For some triangles from `lane` on,
// this tries the plane across the way from the triangle's nearest side, or from its inside, to the move.
HWY_INLINE unsigned unprovenInLeaf(const DropTree::Leaf& leaf, size_t lane, const Vec3& from, const Vec3& move,
                                   double reach) {
  const Doubles d;
  using V = hn::Vec<Doubles>;
  const auto load = [&](const DropTree::Leaf::Lanes& lanes) HWY_ATTR { return hn::LoadU(d, lanes.data() + lane); };
  const auto dot3 = [](V ax, V ay, V az, V bx, V by, V bz)
                        HWY_ATTR { return hn::MulAdd(az, bz, dotOf(ax, ay, bx, by)); };
  const V zero = hn::Zero(d), tiny = hn::Set(d, std::numeric_limits<float>::min());
  const auto clamped = [&](V share) HWY_ATTR { return hn::Min(hn::Max(share, zero), hn::Set(d, 1)); };
  const auto x = [&](int k) HWY_ATTR { return hn::Sub(load(leaf.x[k]), hn::Set(d, from.x)); };
  const auto y = [&](int k) HWY_ATTR { return hn::Sub(load(leaf.y[k]), hn::Set(d, from.y)); };
  const auto z = [&](int k) HWY_ATTR { return hn::Sub(load(leaf.z[k]), hn::Set(d, from.z)); };
  const V moveX = hn::Set(d, move.x), moveY = hn::Set(d, move.y), moveZ = hn::Set(d, move.z);
  // The plane must not look down, or the shank would cross it.
  const auto separates = [&](V nx, V ny, V nz) HWY_ATTR {
    nz = hn::ZeroIfNegative(nz);
    V highest = dot3(nx, ny, nz, x(0), y(0), z(0));
    for (int k = 1; k < 3; ++k) highest = hn::Max(highest, dot3(nx, ny, nz, x(k), y(k), z(k)));
    const V gap = hn::Sub(hn::Min(zero, dot3(nx, ny, nz, moveX, moveY, moveZ)), highest);
    return hn::Gt(hn::Mul(gap, hn::Abs(gap)), hn::Mul(hn::Set(d, reach * reach), dot3(nx, ny, nz, nx, ny, nz)));
  };

  // With a `scale` of 0 for heights, the way is that in the plan.
  const auto separatesAcrossWay = [&](double scale) HWY_ATTR {
    const auto up = [&](int k) HWY_ATTR { return hn::Mul(z(k), hn::Set(d, scale)); };
    const V rise = hn::Set(d, move.z * scale), move2 = hn::Max(dot3(moveX, moveY, rise, moveX, moveY, rise), tiny);
    const V inverseMove2 = hn::Div(hn::Set(d, 1), move2);
    V least = hn::Set(d, kInfinity), wayX = zero, wayY = zero, wayZ = zero;
    for (int k = 0; k < 3; ++k) {
      const int next = (k + 1) % 3;
      const V sideX = hn::Sub(x(next), x(k)), sideY = hn::Sub(y(next), y(k)), sideZ = hn::Sub(up(next), up(k));
      const V side2 = hn::Max(dot3(sideX, sideY, sideZ, sideX, sideY, sideZ), tiny);
      const V both = dot3(sideX, sideY, sideZ, moveX, moveY, rise);
      const V onSide = dot3(sideX, sideY, sideZ, x(k), y(k), up(k)),
              onMove = dot3(moveX, moveY, rise, x(k), y(k), up(k));
      const V area2 = hn::Max(hn::NegMulAdd(both, both, hn::Mul(side2, move2)), tiny);
      V share = clamped(hn::Div(crossOf(both, move2, onSide, onMove), area2));
      const V along = clamped(hn::Mul(hn::MulAdd(share, both, onMove), inverseMove2));
      share = clamped(hn::Div(hn::MulSub(along, both, onSide), side2));
      const V gapX = hn::MulSub(along, moveX, hn::MulAdd(share, sideX, x(k)));
      const V gapY = hn::MulSub(along, moveY, hn::MulAdd(share, sideY, y(k)));
      const V gapZ = hn::MulSub(along, rise, hn::MulAdd(share, sideZ, up(k)));
      const V gap2 = dot3(gapX, gapY, gapZ, gapX, gapY, gapZ);
      const auto nearer = hn::Lt(gap2, least);
      least = hn::Min(least, gap2);
      wayX = hn::IfThenElse(nearer, gapX, wayX);
      wayY = hn::IfThenElse(nearer, gapY, wayY);
      wayZ = hn::IfThenElse(nearer, gapZ, wayZ);
    }
    return separates(wayX, wayY, wayZ);
  };
  auto proven = separates(load(leaf.normalX), load(leaf.normalY), load(leaf.normalZ));
  if (!hn::AllTrue(d, proven)) proven = hn::Or(proven, separatesAcrossWay(1));
  // Beside the shank.
  if (!hn::AllTrue(d, proven)) proven = hn::Or(proven, separatesAcrossWay(0));
  std::array<uint8_t, 8> bytes{};
  hn::StoreMaskBits(d, hn::Not(proven), bytes.data());
  return static_cast<unsigned>(bytes[0]) << lane;
}

}  // namespace

BallRest dropBallOnTarget(const DropTree& tree, double radius, Vec2 at, int hint, double lowest) {
  const Floats d;
  BallRest best{lowest, -1};
  const int hintedLeaf = hint >= 0 ? tree.leafOf[hint] : -1;
  if (hint >= 0) restOnLeaf(tree, hintedLeaf, radius, at, best);
  const auto x = static_cast<float>(at.x - tree.origin.x), y = static_cast<float>(at.y - tree.origin.y);
  auto toBeat = static_cast<float>(best.height - tree.origin.z);

  std::array<Pending, kStackSize> stack;
  stack[0] = {countOf(tree.levels) - 1, 0, -kNowhere};
  for (int size = 1; size > 0;) {
    const Pending next = stack[--size];
    if (next.bound <= toBeat) continue;
    if (next.level < 0) {
      if (next.item != hintedLeaf) restOnLeaf(tree, next.item, radius, at, best);
      toBeat = static_cast<float>(best.height - tree.origin.z);
      continue;
    }
    const DropTree::Node& node = tree.levels[next.level][next.item];
    DropTree::Node::Lanes bounds;
    unsigned open = 0;
    for (size_t lane = 0; lane < kBranches; lane += hn::Lanes(d)) {
      auto height = hn::Zero(d), overPlane = height;
      boundBranches(node, lane, {x, x, y, y}, radius, hn::Zero(d), height, overPlane);
      height = hn::Min(height, hn::Add(planeHeights(node, lane, x, y), overPlane));
      hn::StoreU(height, d, bounds.data() + lane);
      open |= bitsOf(hn::Gt(height, hn::Set(d, toBeat)), lane);
    }
    // The most promising branch goes on top.
    for (const int first = size; open != 0; open &= open - 1, ++size) {
      const auto branch = static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero32(open));
      stack[size] = {next.level - 1, next.item * kBranches + branch, bounds[branch]};
      if (size > first && stack[size].bound < stack[size - 1].bound) std::swap(stack[size], stack[size - 1]);
    }
  }
  return best;
}

bool anyNearAxisOnTarget(const DropTree& tree, const Vec3& from, const Vec3& to, const double& reach,
                         const std::function<bool(int)>& test) {
  const Floats d;
  const Vec3 a = from - tree.origin, b = to - tree.origin;
  // The tree's padding does not cover the rounding of points far outside it.
  const double padding = 4 * std::numeric_limits<float>::epsilon() * (norm(a) + norm(b));
  const Track track{static_cast<float>(std::min(a.x, b.x)), static_cast<float>(std::max(a.x, b.x)),
                    static_cast<float>(std::min(a.y, b.y)), static_cast<float>(std::max(a.y, b.y))};
  const Vec2 aside = leftOf(flat(unit(lifted(flat(b - a)))));

  std::array<Pending, kStackSize> stack;
  stack[0] = {countOf(tree.levels) - 1, 0, 0};
  for (int size = 1; size > 0;) {
    const Pending next = stack[--size];
    unsigned open = 0;
    if (next.level < 0) {
      for (size_t lane = 0; lane < kLeafSize; lane += hn::Lanes(Doubles()))
        open |= unprovenInLeaf(tree.leaves[next.item], lane, from, to - from, reach);
      for (; open != 0; open &= open - 1)
        if (test(tree.triangleIn[next.item * kLeafSize + hwy::Num0BitsBelowLS1Bit_Nonzero32(open)])) return true;
      continue;
    }
    const DropTree::Node& node = tree.levels[next.level][next.item];
    for (size_t lane = 0; lane < kBranches; lane += hn::Lanes(d)) {
      const auto acrossLine = [&](const DropTree::Node::Lanes& x, const DropTree::Node::Lanes& y) HWY_ATTR {
        return dotOf(hn::LoadU(d, x.data() + lane), hn::LoadU(d, y.data() + lane), hn::Set(d, aside.x),
                     hn::Set(d, aside.y));
      };
      const auto line = hn::Set(d, dot(aside, flat(a)));
      const auto leastGap = gapBetween(
          acrossLine(aside.x > 0 ? node.lowX : node.highX, aside.y > 0 ? node.lowY : node.highY),
          acrossLine(aside.x > 0 ? node.highX : node.lowX, aside.y > 0 ? node.highY : node.lowY), line, line);
      auto height = hn::Zero(d), overPlane = height;
      boundBranches(node, lane, track, reach + padding, leastGap, height, overPlane);
      const auto underPlane = hn::Max(hn::Sub(planeHeights(node, lane, a.x, a.y), hn::Set(d, a.z)),
                                      hn::Sub(planeHeights(node, lane, b.x, b.y), hn::Set(d, b.z)));
      open |=
          bitsOf(hn::And(hn::Gt(height, hn::Set(d, std::min(a.z, b.z))), hn::Gt(underPlane, hn::Neg(overPlane))), lane);
    }
    for (; open != 0; open &= open - 1) {
      const auto branch = static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero32(open));
      stack[size++] = {next.level - 1, next.item * kBranches + branch, 0};
    }
  }
  return false;
}

}  // namespace scallop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace scallop {

HWY_EXPORT(dropBallOnTarget);
HWY_EXPORT(anyNearAxisOnTarget);

BallRest dropBall(const DropTree& tree, double radius, Vec2 at, int hint, double lowest) {
  return tree.levels.empty() ? BallRest{lowest, -1}
                             : HWY_DYNAMIC_DISPATCH(dropBallOnTarget)(tree, radius, at, hint, lowest);
}

bool anyNearAxis(const DropTree& tree, const Vec3& from, const Vec3& to, const double& reach,
                 const std::function<bool(int)>& test) {
  return !tree.levels.empty() && HWY_DYNAMIC_DISPATCH(anyNearAxisOnTarget)(tree, from, to, reach, test);
}

}  // namespace scallop
#endif
