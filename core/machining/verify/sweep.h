// The space that a tool passes through in a program. The shank is as wide as the cutter, and endless.
#pragma once

#include <vector>

#include "core/geometry/box_tree.h"
#include "core/machining/gcode/reader.h"

namespace scallop::verifying {

// A straight move of the tip.
struct Stroke {
  Vec3 from, to;
  bool rapid = false;
  int line = 0;
};

// Arcs become chords within `deviation`.
std::vector<Stroke> strokesOf(const std::vector<gcode::Motion>& motions, double deviation);

// From a point to the space that one stroke sweeps; negative inside it.
double gapTo(const Tool& tool, const Stroke& stroke, const Vec3& p);

// What the feed moves remove.
class Sweep {
 public:
  // Only points within `region` are asked about.
  Sweep(const Tool& tool, const std::vector<Stroke>& strokes, const Box3& region);

  // The least of `gapTo`; kInfinity if nothing is cut. `hint` is -1, or left from a query nearby.
  double gapAt(const Vec3& p, int& hint) const;

 private:
  Tool tool_;
  std::vector<Stroke> cuts_;
  BoxTree tree_;
};

}  // namespace scallop::verifying
