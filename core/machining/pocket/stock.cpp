#include "core/machining/pocket/stock.h"

namespace scallop::pocketing {
namespace {

// Real stock is a little oversize.
constexpr double kAirGap = 1;
// In diameters. A shorter stretch in the air is quicker to follow than to leave.
constexpr double kShortestSkip = 2;
constexpr double kLongestWayRound = 12;

using toolpath::kSamePoint;

Chain splitAtSides(const Chain& loop, const Box2& box) {
  const Chain sides = voronoi::loopOf(box);
  Chain pieces;
  for (const Span& span : loop) {
    std::vector<double> shares{0, 1};
    for (const Span& side : sides) {
      for (const double share : span.sharesOnLine(side.from, side.to)) {
        if (side.distanceTo(span.at(share)) <= kSamePoint) shares.push_back(share);
      }
    }
    std::sort(shares.begin(), shares.end());
    for (size_t i = 1; i < shares.size(); ++i) pieces.push_back(span.part(shares[i - 1], shares[i]));
  }
  return pieces;
}

}  // namespace

Stock::Stock(const Job& job)
    : box_(job.stockPlan()),
      sides_(voronoi::loopOf(box_)),
      reach_(job.radius() - job.offsetError()),
      standOff_(job.standOff()),
      diameter_(2 * job.radius()) {}

bool Stock::isOutside(Vec2 p) const { return distance(p, box_.clamp(p)) >= reach_ - 2 * kSamePoint; }

double Stock::gapTo(const Span& span) const {
  double gap = box_.contains(span.from) ? 0 : kInfinity;
  for (const Span& side : sides_) {
    if (gap > 0) gap = std::min(gap, span.distanceToSegment(side.from, side.to));
  }
  return gap;
}

Stock::Trimmed Stock::trimmed(const Chain& loop) const {
  const Chain pieces = splitAtSides(loop, box_.grown(reach_));
  const size_t count = pieces.size();
  std::vector<bool> cuts(count);
  for (size_t i = 0; i < count; ++i) cuts[i] = gapTo(pieces[i]) < reach_ - kSamePoint;
  const size_t firstCut = std::find(cuts.begin(), cuts.end(), true) - cuts.begin();
  if (firstCut == count) return {};

  Trimmed result{{{}}, true, {}};
  Chain idle;
  for (size_t step = 1; step <= count; ++step) {
    const size_t i = (firstCut + step) % count;
    if (!cuts[i]) {
      idle.push_back(pieces[i]);
      continue;
    }
    if (!idle.empty()) result.door = idle.back().to;
    if (voronoi::lengthOf(idle) > kShortestSkip * diameter_) {
      result.chains.emplace_back();
    } else {
      result.chains.back().insert(result.chains.back().end(), idle.begin(), idle.end());
    }
    idle.clear();
    result.chains.back().push_back(pieces[i]);
  }
  if (result.chains.size() == 1) return {{loop}, true, result.door};
  // The last chain runs on into the first.
  result.chains.back().insert(result.chains.back().end(), result.chains[0].begin(), result.chains[0].end());
  result.chains.erase(result.chains.begin());
  return {std::move(result.chains), false, {}};
}

Vec2 Stock::backedOff(Vec2 p) const {
  const Vec2 nearest = box_.clamp(p);
  return lerp(nearest, p, std::max(1.0, (standOff_ + kAirGap) / distance(p, nearest)));
}

std::vector<Vec2> Stock::wayRound(Vec2 from, Vec2 to) const {
  const auto isClear = [&](Vec2 a, Vec2 b) { return gapTo({a, b}) >= standOff_ + kAirGap / 2; };
  const double longest = kLongestWayRound * diameter_;
  if (distance(from, to) <= longest && isClear(from, to)) return {to};
  for (const Span& side : voronoi::loopOf(box_.grown(standOff_ + kAirGap))) {
    const Vec2 corner = side.from;
    if (distance(from, corner) + distance(corner, to) <= longest && isClear(from, corner) && isClear(corner, to)) {
      return {corner, to};
    }
  }
  return {};
}

}  // namespace scallop::pocketing
