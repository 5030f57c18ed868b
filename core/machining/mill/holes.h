// Finding upright round holes.
#pragma once

#include "core/machining/mill/job.h"

namespace scallop::milling {

// One cylinder. A counterbored hole is two.
struct Hole {
  Vec2 centre;
  double radius = 0;
  double top = -kInfinity, bottom = kInfinity;
  std::vector<int> faces = {};  // ascending
};

// By the shape of their faces, whatever kind of surface those have. A wall must go all the way round.
std::vector<Hole> holesOf(const std::vector<Triangle>& part, double tolerance);

// Such as "6 mm at X 10 Y 20 (face 7)".
std::string nameOf(const Hole& hole);

}  // namespace scallop::milling
