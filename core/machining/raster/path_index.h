// Whether the ball's centre passes near a point.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/box_tree.h"
#include "core/machining/toolpath/pass.h"

namespace scallop::rastering {

class PathIndex {
 public:
  explicit PathIndex(const std::vector<toolpath::Polyline>& paths);

  // `hint` is a segment to try first, or -1, and becomes the one that is found.
  bool comesWithin(const Vec3& p, double range, int& hint) const;

 private:
  std::vector<std::array<Vec3, 2>> segments_;
  BoxTree tree_;
};

}  // namespace scallop::rastering
