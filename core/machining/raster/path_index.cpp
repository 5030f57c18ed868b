#include "core/machining/raster/path_index.h"

#include "core/support/indices.h"

namespace scallop::rastering {

PathIndex::PathIndex(const std::vector<toolpath::Polyline>& paths) {
  size_t points = 0;
  for (const toolpath::Polyline& path : paths) points += path.size();
  segments_.reserve(points);
  std::vector<Box3> boxes;
  boxes.reserve(points);
  for (const toolpath::Polyline& path : paths) {
    for (size_t i = 1; i < path.size(); ++i) {
      segments_.push_back({path[i - 1], path[i]});
      boxes.push_back(Box3::spanning(path[i - 1], path[i]));
    }
  }
  tree_ = BoxTree(boxes);
}

bool PathIndex::comesWithin(const Vec3& p, double range, int& hint) const {
  const auto isNear = [&](int segment) {
    if (segment < 0 || segment >= countOf(segments_)) return false;
    const auto& [from, to] = segments_[segment];
    if (squaredNorm(p - lerp(from, to, shareAlong(p, from, to))) > range * range) return false;
    hint = segment;
    return true;
  };
  return isNear(hint) || isNear(hint + 1) || isNear(hint - 1) ||
         tree_.anyWhere([&](const Box3& box) { return box.squaredDistanceTo(p) <= range * range; }, isNear);
}

}  // namespace scallop::rastering
