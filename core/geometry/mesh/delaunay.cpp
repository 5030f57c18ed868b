#include "core/geometry/mesh/delaunay.h"

#include "core/support/indices.h"

namespace scallop::mesh {
namespace {

// Small enough that a turn among the frame's corners fits in 64 bits.
constexpr std::int64_t kLattice = std::int64_t{1} << 28;
constexpr int kFrameCorners = 4;
// Of the terms of the circle test. Rounding cannot reach it, so flips never go round in a ring.
constexpr double kCircleDoubt = 1e-11;

}  // namespace

Delaunay::Delaunay(const std::vector<Vec2>& points, const std::vector<Side>& walls, Vec2 stretch)
    : vertexOf_(points.size()), crossingsLeft_(1000 + 8 * countOf(walls)) {
  Box2 box;
  for (const Vec2 p : points) box.add(p);
  origin_ = box.low;
  step_ = box.size() / kLattice;
  metric_ = {step_.x * stretch.x, step_.y * stretch.y};

  const std::int64_t low = -kLattice / 2, high = kLattice + kLattice / 2;
  spots_ = {{low, low}, {high, low}, {high, high}, {low, high}};
  halves_ = {{0}, {1}, {2}, {0}, {2}, {3}};
  halfAt_ = {0, 1, 2, 5};
  inside_ = {false, false};
  pair(2, 3);

  int last = 0;
  coarseToFine(countOf(points), [&](int i) {
    const Spot spot = spotOf(points[i]);
    last = vertexOf_[i] = insert(spot, locate(spot, last));
  });
  for (const Side& wall : walls) addWall(vertexOf_[wall[0]], vertexOf_[wall[1]], Wall::odd);
  markInside();
}

Vec2 Delaunay::position(int vertex) const {
  return origin_ +
         Vec2{static_cast<double>(spots_[vertex][0]) * step_.x, static_cast<double>(spots_[vertex][1]) * step_.y};
}

bool Delaunay::add(Vec2 p, int near, Vec2 clearance) {
  const Spot spot = spotOf(p);
  const int triangle = locate(spot, near), count = vertexCount();
  if (!inside_[triangle] || (clearance.x > 0 && isNearWall(triangle, p, clearance))) return false;
  for (int half = 3 * triangle; half < 3 * triangle + 3; ++half)
    if (halves_[half].wall != Wall::none && turn(from(half), to(half), spot) == 0) return false;
  return insert(spot, triangle) == count;
}

void Delaunay::innerNeighbours(int vertex, std::vector<int>& neighbours) const {
  neighbours.clear();
  if (vertex < kFrameCorners) return;
  int half = halfAt_[vertex];
  do {
    if (inside_[half / 3] && halves_[half].wall == Wall::none) neighbours.push_back(to(half));
    half = nextRound(half);
  } while (half != halfAt_[vertex]);
}

std::vector<std::array<int, 3>> Delaunay::triangles() const {
  std::vector<std::array<int, 3>> all;
  all.reserve(inside_.size());
  for (int t = 0; t < countOf(inside_); ++t)
    if (inside_[t]) all.push_back({from(3 * t), from(3 * t + 1), from(3 * t + 2)});
  return all;
}

// Only the frame's corners have no ring of triangles round them, and the sides between two of those are never sought.
int Delaunay::halfBetween(int a, int b) const {
  if (a < kFrameCorners) {
    const int back = b < kFrameCorners ? -1 : halfBetween(b, a);
    return back < 0 ? -1 : halves_[back].twin;
  }
  int half = halfAt_[a];
  do {
    if (to(half) == b) return half;
    half = nextRound(half);
  } while (half != halfAt_[a]);
  return -1;
}

Delaunay::Spot Delaunay::spotOf(Vec2 p) const {
  const auto along = [&](int axis) {
    return std::clamp<std::int64_t>(std::llround((p[axis] - origin_[axis]) / step_[axis]), 0, kLattice);
  };
  return {along(0), along(1)};
}

std::int64_t Delaunay::turn(int a, int b, const Spot& c) const {
  const Spot &p = spots_[a], &q = spots_[b];
  return (q[0] - p[0]) * (c[1] - p[1]) - (q[1] - p[1]) * (c[0] - p[0]);
}

bool Delaunay::breaksCircle(int half) const {
  if (halves_[half].twin < 0 || halves_[half].wall != Wall::none) return false;
  const Spot& beyond = spots_[apex(halves_[half].twin)];
  const auto arm = [&](int vertex) {
    return Vec2{static_cast<double>(spots_[vertex][0] - beyond[0]) * metric_.x,
                static_cast<double>(spots_[vertex][1] - beyond[1]) * metric_.y};
  };
  const std::array<Vec2, 3> arms{arm(from(half)), arm(to(half)), arm(apex(half))};
  double sum = 0, size = 0;
  for (int i = 0; i < 3; ++i) {
    const Vec2 a = arms[i], b = arms[(i + 1) % 3], c = arms[(i + 2) % 3];
    sum += dot(a, a) * cross(b, c);
    size += dot(a, a) * (std::abs(b.x * c.y) + std::abs(b.y * c.x));
  }
  return sum > kCircleDoubt * size;
}

// A walk that always tried the sides in one order could go round in a ring.
int Delaunay::locate(const Spot& spot, int near) {
  int triangle = halfAt_[near] / 3;
  for (int tried = 0, first = 0; tried < 3;) {
    const int half = 3 * triangle + (first + tried++) % 3;
    if (turn(from(half), to(half), spot) >= 0) continue;
    triangle = halves_[half].twin / 3;
    dice_ = dice_ * 1664525U + 1013904223U;
    first = static_cast<int>((dice_ >> 16U) % 3);
    tried = 0;
  }
  return triangle;
}

bool Delaunay::isNearWall(int triangle, Vec2 p, Vec2 clearance) const {
  const auto scaled = [&](int vertex) {
    const Vec2 arm = position(vertex) - p;
    return Vec3{arm.x / clearance.x, arm.y / clearance.y, 0};
  };
  for (int half = 3 * triangle; half < 3 * triangle + 3; ++half) {
    const int end = halves_[half].wall == Wall::none ? from(half) : to(half);
    if (distanceToSegment({}, scaled(from(half)), scaled(end)) < 1) return true;
  }
  return false;
}

int Delaunay::newTriangle(int like) {
  halves_.resize(halves_.size() + 3);
  inside_.push_back(inside_[like]);
  return countOf(inside_) - 1;
}

// The triangle's first half takes the place of `base`. The caller pairs the other two.
void Delaunay::setTriangle(int triangle, const Half& base, int second, int third) {
  const int half = 3 * triangle;
  halves_[half].from = base.from;
  halves_[half + 1].from = second;
  halves_[half + 2].from = third;
  for (int own = half; own < half + 3; ++own) halfAt_[from(own)] = own;
  pair(half, base.twin, base.wall);
}

void Delaunay::pair(int a, int b, Wall wall) {
  halves_[a].twin = b;
  halves_[a].wall = wall;
  if (b < 0) return;
  halves_[b].twin = a;
  halves_[b].wall = wall;
}

// Replaces the triangle, and its neighbour if the spot is on the side between them, by a fan round the spot.
int Delaunay::insert(const Spot& spot, int triangle) {
  int split = -1;
  for (int half = 3 * triangle; half < 3 * triangle + 3; ++half) {
    if (spots_[from(half)] == spot) return from(half);
    if (turn(from(half), to(half), spot) == 0) split = half;
  }
  std::array<Half, 4> rim;
  std::array<int, 4> fan{};
  Wall wall = Wall::none;
  if (split < 0) {
    const int half = 3 * triangle;
    rim = {halves_[half], halves_[half + 1], halves_[half + 2], {}};
    fan = {triangle, newTriangle(triangle), newTriangle(triangle), -1};
  } else {
    const int twin = halves_[split].twin;
    wall = halves_[split].wall;
    rim = {halves_[next(split)], halves_[previous(split)], halves_[next(twin)], halves_[previous(twin)]};
    fan = {triangle, newTriangle(triangle), twin / 3, newTriangle(twin / 3)};
  }
  const int vertex = vertexCount(), count = split < 0 ? 3 : 4;
  spots_.push_back(spot);
  halfAt_.push_back(-1);
  for (int i = 0; i < count; ++i) {
    const int after = (i + 1) % count;
    setTriangle(fan[i], rim[i], rim[after].from, vertex);
    pair(3 * fan[i] + 1, 3 * fan[after] + 2, i % 2 == 1 ? wall : Wall::none);
    doubtful_.push_back(3 * fan[i]);
  }
  flipRound();
  return vertex;
}

// Afterwards the first halves of the two triangles face what was the apex of `half`.
void Delaunay::flip(int half) {
  const int twin = halves_[half].twin, one = half / 3, other = twin / 3;
  const Half fromEnd = halves_[next(half)], toStart = halves_[previous(half)];
  const Half fromStart = halves_[next(twin)], toEnd = halves_[previous(twin)];
  setTriangle(one, fromStart, toEnd.from, toStart.from);
  setTriangle(other, toEnd, fromEnd.from, toStart.from);
  pair(3 * one + 2, toStart.twin, toStart.wall);
  pair(3 * other + 1, fromEnd.twin, fromEnd.wall);
  pair(3 * one + 1, 3 * other + 2);
}

void Delaunay::flipRound() {
  while (!doubtful_.empty()) {
    const int half = doubtful_.back(), twin = halves_[half].twin;
    doubtful_.pop_back();
    if (!breaksCircle(half)) continue;
    flip(half);
    doubtful_.push_back(half - half % 3);
    doubtful_.push_back(twin - twin % 3);
  }
}

void Delaunay::addWall(int a, int b, Wall wall) {
  std::vector<Side> crossed;
  while (a != b && isComplete()) {
    const int end = followWall(a, b, crossed);
    const auto barrier = std::find_if(crossed.begin(), crossed.end(), [&](const Side& side) {
      return halves_[halfBetween(side[0], side[1])].wall != Wall::none;
    });
    if (barrier != crossed.end()) {
      const int crossing = crossingOf(a, end, *barrier);
      addWall(a, crossing, wall);
      addWall(crossing, end, wall);
    } else {
      clearWay(a, end, crossed);
      const int half = halfBetween(a, end);
      const bool odd = (halves_[half].wall == Wall::odd) != (wall == Wall::odd);
      pair(half, halves_[half].twin, odd ? Wall::odd : Wall::even);
      relax(crossed);
    }
    a = end;
  }
}

// Returns the first vertex on the way from `a` to `b`, and lists the sides that are crossed before it.
int Delaunay::followWall(int a, int b, std::vector<Side>& crossed) const {
  crossed.clear();
  int half = halfAt_[a];
  while (turn(a, to(half), spots_[b]) < 0 || turn(a, apex(half), spots_[b]) >= 0) half = nextRound(half);
  if (turn(a, to(half), spots_[b]) == 0) return to(half);
  for (half = next(half);;) {
    crossed.push_back({from(half), to(half)});
    half = halves_[half].twin;
    const std::int64_t side = turn(a, b, spots_[apex(half)]);
    if (side == 0) return apex(half);
    half = side > 0 ? next(half) : previous(half);
  }
}

// Flips the crossed sides out of the way, and leaves in their place the sides that they became.
void Delaunay::clearWay(int a, int b, std::vector<Side>& crossed) {
  const auto straddle = [&](int p, int q, const Side& side) {
    const std::int64_t one = turn(p, q, spots_[side[0]]), other = turn(p, q, spots_[side[1]]);
    return (one > 0 && other < 0) || (one < 0 && other > 0);
  };
  for (bool blocked = true; blocked;) {
    blocked = false;
    for (Side& side : crossed) {
      if (!straddle(a, b, side)) continue;
      blocked = true;
      const int half = halfBetween(side[0], side[1]);
      const Side flipped{apex(half), apex(halves_[half].twin)};
      if (!straddle(flipped[0], flipped[1], side)) continue;
      flip(half);
      side = flipped;
    }
  }
}

void Delaunay::relax(std::vector<Side> sides) {
  while (!sides.empty()) {
    const Side side = sides.back();
    sides.pop_back();
    const int half = halfBetween(side[0], side[1]);
    if (half < 0 || !breaksCircle(half)) continue;
    for (const int corner : {apex(half), apex(halves_[half].twin)})
      sides.insert(sides.end(), {{corner, side[0]}, {corner, side[1]}});
    flip(half);
  }
}

// Leads `wall` through a vertex where the way from `a` to `b` crosses it.
int Delaunay::crossingOf(int a, int b, const Side& wall) {
  --crossingsLeft_;
  const auto before = static_cast<double>(turn(wall[0], wall[1], spots_[a]));
  const auto after = static_cast<double>(turn(wall[0], wall[1], spots_[b]));
  Spot spot = spots_[a];
  for (const int axis : {0, 1})
    spot[axis] += std::llround(static_cast<double>(spots_[b][axis] - spot[axis]) * before / (before - after));
  const int half = halfBetween(wall[0], wall[1]);
  const Wall kind = halves_[half].wall;
  pair(half, halves_[half].twin);
  const int vertex = insert(spot, locate(spot, wall[0]));
  addWall(wall[0], vertex, kind);
  addWall(vertex, wall[1], kind);
  relax({wall});
  return vertex;
}

void Delaunay::markInside() {
  std::vector<bool> seen(inside_.size());
  std::vector<int> reached{halfAt_[0] / 3};
  seen[reached.front()] = true;
  while (!reached.empty()) {
    const int triangle = reached.back();
    reached.pop_back();
    for (int half = 3 * triangle; half < 3 * triangle + 3; ++half) {
      const int beyond = halves_[half].twin / 3;
      if (halves_[half].twin < 0 || seen[beyond]) continue;
      seen[beyond] = true;
      inside_[beyond] = inside_[triangle] != (halves_[half].wall == Wall::odd);
      reached.push_back(beyond);
    }
  }
}

}  // namespace scallop::mesh
