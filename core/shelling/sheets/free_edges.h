// Near the border of an open surface, slabs that would bury or stop each other may end too soon to do that.
#pragma once

#include "core/geometry/box_tree.h"
#include "core/shelling/input/part_index.h"

namespace scallop::shelling {

class FreeEdges {
 public:
  FreeEdges(const PartIndex& index, const Request& request, const Tolerances& tolerances);

  // Whether the slab on one side of a hollow crease shows its end, and so needs a ledge.
  bool leavesBare(int edge, int side) const;
  // How far behind the surface wall from another face passes this free edge, or 0. The surface shields what is behind
  // it, so the side face must go on that far.
  double passedDepth(int edge) const;

 private:
  std::vector<EdgeFrame> framesAlong(int edge) const;
  bool recedesFrom(int edge, int side, int end) const;

  const PartIndex& index_;
  const Part& part_;
  const Request& request_;
  const Tolerances& tolerances_;
  BoxTree zones_;  // round the free edges
};

}  // namespace scallop::shelling
