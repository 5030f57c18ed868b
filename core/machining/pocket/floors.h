// The part's flat floors, and the heights at which it is cut.
#pragma once

#include "core/geometry/region.h"
#include "core/geometry/triangle.h"
#include "core/machining/pocket/job.h"

namespace scallop::pocketing {

struct Floor {
  int face = 0;
  double height = 0;  // of the tool's tip, so with the stock to leave
  std::vector<Polygon> outline;
};

// The level faces that look up, among the job's faces if it has any, by number. In a face that is a mesh, the
// level triangles at each height make a floor.
std::vector<Floor> floorsOf(const std::vector<Triangle>& part, const Job& job);

// From the top down: one on every floor under the top of the stock, one at the bottom, and equal steps between them of
// at most the stepdown.
std::vector<double> levelHeights(const std::vector<Floor>& floors, const Job& job);

}  // namespace scallop::pocketing
