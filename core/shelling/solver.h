// The whole algorithm for one solid, and what it does when a first attempt does not close.
#pragma once

#include <functional>
#include <optional>

#include "core/shelling/check/wall_check.h"
#include "core/shelling/faces/boundary.h"
#include "core/support/progress.h"

namespace scallop::shelling {

struct Outcome {
  std::optional<Defect> defect;  // of the best attempt, when none was accepted
  std::vector<int> facesAtFault;
  std::vector<Vec3> bluntedCorners;  // where a sharp join was asked for and a mitre did not close
  std::vector<Bead> beads;
  std::vector<int> fairedFaces;
  double thickening = 0;  // the share by which the wall is thicker than asked
};

// Takes a closed boundary, or says what is wrong with it.
using Acceptance = std::function<std::optional<Defect>(const Boundary&, const Leeway&, const Progress&)>;

// The length that tolerances are shares of.
double scaleOf(const Request& request, double partSize);

Outcome solve(const Part& part, const Request& request, double scale, const Acceptance& accept,
              const Progress& progress);

}  // namespace scallop::shelling
