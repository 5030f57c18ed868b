#include "core/machining/pocket/floors.h"

#include <functional>
#include <map>

#include "core/machining/pocket/silhouette.h"
#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

// The slope that rounding to single precision gives to a small level triangle.
constexpr double kLevelSlope = 1e-3;

void addIfFloor(const std::vector<Triangle>& triangles, const Job& job, std::vector<Floor>& floors) {
  const Box3 box = boxOf(triangles);
  double upward = 0;
  for (const Triangle& t : triangles) upward += t.areaVector().z;
  if (upward <= 0 || box.size().z > std::max(job.sameHeight(), job.unevenness)) return;
  floors.push_back({triangles[0].face, box.high.z + job.options.leave, Silhouette(triangles).above(-kInfinity)});
}

void addFloorsOfMesh(std::vector<Triangle> triangles, const Job& job, std::vector<Floor>& floors) {
  const auto topOf = [](const Triangle& t) { return std::max({t.a.z, t.b.z, t.c.z}); };
  const double step = job.sameHeight() / 2;
  eraseIf(triangles, [&](const Triangle& t) {
    const Vec3 area = t.areaVector();
    return norm(flat(area)) >= kLevelSlope * area.z || topOf(t) - std::min({t.a.z, t.b.z, t.c.z}) > step;
  });
  std::stable_sort(triangles.begin(), triangles.end(),
                   [&](const Triangle& s, const Triangle& t) { return topOf(s) > topOf(t); });
  for (auto first = triangles.begin(), last = first; first != triangles.end(); first = last) {
    last = std::find_if(first, triangles.end(), [&](const Triangle& t) { return topOf(t) < topOf(*first) - step; });
    addIfFloor({first, last}, job, floors);
  }
}

}  // namespace

std::vector<Floor> floorsOf(const std::vector<Triangle>& part, const Job& job) {
  std::map<int, std::vector<Triangle>> faces;
  for (const Triangle& t : part) {
    if (job.faces.empty() || std::binary_search(job.faces.begin(), job.faces.end(), t.face)) faces[t.face].push_back(t);
  }
  std::vector<Floor> floors;
  for (auto& [face, triangles] : faces) {
    holds(job.meshFaces, face) ? addFloorsOfMesh(std::move(triangles), job, floors)
                               : addIfFloor(triangles, job, floors);
  }
  return floors;
}

std::vector<double> levelHeights(const std::vector<Floor>& floors, const Job& job) {
  std::vector<double> required;
  if (job.faces.empty()) required.push_back(job.floor);
  for (const Floor& floor : floors) required.push_back(std::max(floor.height, job.floor));
  std::sort(required.begin(), required.end(), std::greater());

  std::vector<double> heights;
  double above = job.stock.high.z;
  for (const double height : required) {
    const double depth = above - height;
    if (depth <= job.sameHeight()) continue;
    const int steps = static_cast<int>(std::ceil((depth - toolpath::kSamePoint) / job.stepdown));
    for (int left = steps - 1; left >= 0; --left) heights.push_back(height + depth * left / steps);
    above = height;
  }
  return heights;
}

}  // namespace scallop::pocketing
