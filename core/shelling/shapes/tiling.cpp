#include "core/shelling/shapes/tiling.h"

#include "core/geometry/analytic.h"
#include "core/shelling/numbers/shapes.h"
#include "core/support/indices.h"

namespace scallop {

using namespace shelling::numbers::tiling;

namespace {

bool bends(const Surface& surface, int axis, double from, double to, double other, double least) {
  std::array<SurfacePoint, kRowSamples> row;
  double length = 0;
  for (int i = 0; i < kRowSamples; ++i) {
    const double s = lerp(from, to, kRowShares[i]);
    row[i] = surface.at(axis == 0 ? Vec2{s, other} : Vec2{other, s});
    if (i > 0) length += distance(row[i].point, row[i - 1].point);
  }
  double normalTurn = 0, pathTurn = 0;
  for (int i = 1; i < kRowSamples; ++i) normalTurn += angleBetween(row[i].normal, row[i - 1].normal);
  for (int i = 2; i < kRowSamples; ++i)
    pathTurn += angleBetween(row[i].point - row[i - 1].point, row[i - 1].point - row[i - 2].point);
  return normalTurn > kMaxTurn || (length > least && pathTurn > kMaxTurn);
}

std::array<std::vector<double>, 2> cutsOf(const Surface& surface, const Box2& domain, double least) {
  std::array<std::vector<double>, 2> cuts;
  for (const int axis : {0, 1}) {
    const std::vector<double> breaks = breaksWithin(surface, domain, axis);
    cuts[axis] = {domain.low[axis]};
    for (size_t i = kBreaksInTile - 1; i < breaks.size(); i += kBreaksInTile + breaks.size() / kMostFirstCuts)
      cuts[axis].push_back(breaks[i]);
    cuts[axis].push_back(domain.high[axis]);
  }
  for (int round = 0, changed = 1; round < kMostHalvings && changed; ++round) {
    changed = 0;
    for (const int axis : {0, 1}) {
      std::vector<double>& own = cuts[axis];
      const int count = countOf(own);
      for (int i = 0; i + 1 < count && countOf(own) < kMaxCuts; ++i)
        for (const double share : kBendShares) {
          const double other = lerp(domain.low[1 - axis], domain.high[1 - axis], share);
          if (!bends(surface, axis, own[i], own[i + 1], other, least)) continue;
          own.push_back((own[i] + own[i + 1]) / 2);
          changed = 1;
          break;
        }
      std::sort(own.begin(), own.end());
    }
  }
  return cuts;
}

Tile tileOf(const Surface& surface, const Box2& uv) {
  std::array<Vec3, 9> points;
  for (int i = 0; i < 9; ++i) points[i] = surface.point(uv.at(0.5 * static_cast<int>(i / 3), 0.5 * (i % 3)));
  const Vec3 alongU = points[7] - points[1], alongV = points[5] - points[3];
  Vec3 normal = surface.at(uv.centre()).normal;
  if (!(squaredNorm(normal) > 0.5)) normal = {0, 0, 1};
  const Vec3 longer = across(squaredNorm(alongU) > squaredNorm(alongV) ? alongU : alongV, normal);
  const Frame frame =
      squaredNorm(longer) > 0 ? Frame::along(points[4], normal, longer) : Frame::along(points[4], normal);

  Tile tile{uv, points[4], points[4], {frame.x, frame.y, frame.z}, {}, {}};
  Box3 local;
  for (const Vec3& p : points) {
    local.add(Vec3{dot(p - frame.origin, frame.x), dot(p - frame.origin, frame.y), dot(p - frame.origin, frame.z)});
    tile.box.add(p);
  }
  // What the samples miss is a fraction of the bulge that they show.
  double bulge = 0;
  for (int i = 0; i < 3; ++i)
    for (const auto [first, step] : {std::array{3 * i, 1}, std::array{i, 3}})
      bulge = std::max(bulge, distanceToSegment(points[first + step], points[first], points[first + 2 * step]));
  for (int k = 0; k < 3; ++k) {
    tile.centre += tile.axes[k] * local.centre()[k];
    tile.half[k] = local.size()[k] / 2 + kBulgeReserve * bulge;
  }
  tile.box = tile.box.grown(kBulgeReserve * bulge);
  return tile;
}

}  // namespace

Vec3 Tile::clamp(const Vec3& p) const {
  Vec3 inside = centre;
  for (int k = 0; k < 3; ++k) inside += axes[k] * std::clamp(dot(p - centre, axes[k]), -half[k], half[k]);
  return inside;
}

bool Tile::overlaps(const Tile& other, double margin) const {
  const auto separates = [&](const Vec3& direction) {
    double reach = margin;
    for (int k = 0; k < 3; ++k)
      reach += half[k] * std::abs(dot(axes[k], direction)) + other.half[k] * std::abs(dot(other.axes[k], direction));
    return std::abs(dot(other.centre - centre, direction)) > reach;
  };
  for (int i = 2; i >= 0; --i)
    if (separates(axes[i]) || separates(other.axes[i])) return false;
  for (int i = 0; i < 2; ++i)
    for (int j = 0; j < 2; ++j)
      if (separates(cross(axes[i], other.axes[j]))) return false;
  return true;
}

Tiling::Tiling(const Surface& surface, const Box2& domain, double least) {
  const auto [us, vs] = cutsOf(surface, domain, least);
  rows_ = countOf(us) - 1;
  columns_ = countOf(vs) - 1;
  std::vector<Box3> boxes;
  for (int i = 0; i < rows_; ++i)
    for (int j = 0; j < columns_; ++j) {
      tiles_.push_back(tileOf(surface, {{us[i], vs[j]}, {us[i + 1], vs[j + 1]}}));
      const bool finite = std::isfinite(squaredNorm(tiles_.back().centre));
      boxes.push_back(finite ? tiles_.back().box : Box3());
      box_.add(boxes.back());
    }
  tree_ = BoxTree(boxes);
}

bool Tiling::areNeighbours(int a, int b) const {
  return std::abs(a / columns_ - b / columns_) <= 1 && std::abs(a % columns_ - b % columns_) <= 1;
}

std::vector<Vec2> Tiling::hintsNear(const Vec3& p, double range) const {
  std::vector<int> near;
  const auto gapOf = [&](int tile) { return squaredNorm(tiles_[tile].clamp(p) - p); };
  tree_.eachNear(p, range, [&](int tile) {
    if (gapOf(tile) <= range * range) near.push_back(tile);
  });
  std::vector<Vec2> hints;
  for (const int tile : near) {
    const int row = tile / columns_, column = tile % columns_;
    const double own = gapOf(tile);
    bool nearest = true;
    for (int i = std::max(row - 1, 0); nearest && i <= std::min(row + 1, rows_ - 1); ++i)
      for (int j = std::max(column - 1, 0); nearest && j <= std::min(column + 1, columns_ - 1); ++j)
        // A tile that is out of range gives no hint in this one's place.
        nearest = gapOf(i * columns_ + j) >= own || tiles_[i * columns_ + j].box.squaredDistanceTo(p) > range * range;
    if (nearest) hints.push_back(tiles_[tile].uv.centre());
  }
  return hints;
}

Vec2 Tiling::nearestHint(const Vec3& p) const {
  double range = kInfinity;
  int best = 0;
  tree_.eachNear(p, range, [&](int tile) {
    const double gap = distance(tiles_[tile].clamp(p), p) + kTieBreak * distance(tiles_[tile].middle, p);
    if (gap >= range) return;
    range = gap;
    best = tile;
  });
  return tiles_[best].uv.centre();
}

}  // namespace scallop
