#include "core/pocket/floors.h"

#include <functional>
#include <map>

#include "core/geometry/indices.h"
#include "core/pocket/silhouette.h"

namespace scallop::pocketing {

std::vector<Floor> floorsOf(const std::vector<Triangle>& part, const Job& job) {
  std::map<int, std::vector<Triangle>> faces;
  for (const Triangle& t : part) {
    if (job.faces.empty() || std::binary_search(job.faces.begin(), job.faces.end(), t.face)) faces[t.face].push_back(t);
  }
  std::vector<Floor> floors;
  for (const auto& [face, triangles] : faces) {
    Box3 box;
    double upward = 0;
    for (const Triangle& t : triangles) {
      for (const Vec3& corner : {t.a, t.b, t.c}) box.add(corner);
      upward += t.areaVector().z;
    }
    if (upward <= 0 || box.size().z > job.sameHeight()) continue;
    floors.push_back({face, box.high.z + job.options.leave, Silhouette(triangles).above(-kInfinity)});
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
