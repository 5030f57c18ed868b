// What raster finishing is asked to do. All is in program coordinates.
#pragma once

#include <scallop/tool_path.h>

#include <vector>

#include "core/geometry/vec.h"

namespace scallop::rastering {

// Of the radius.
constexpr double kLeastStep = 0.05, kGreatestStep = 0.75;

struct Request {
  double radius = 0;
  double leave = 0;
  double tolerance = 0;  // as `workingTolerance` gives it
  // One of these is above 0.
  double scallop = 0, stepover = 0;
  Vec2 along{1, 0};  // a unit vector
  double floor = -kInfinity;
  CutDirection direction = CutDirection::zigzag;
  std::vector<int> faces;  // ascending

  Vec2 across() const { return leftOf(along); }
  Vec2 at(double x, double y) const { return along * x + across() * y; }
  // Between passes on level ground.
  double spacing() const { return scallop > 0 ? 2 * std::sqrt(scallop * (2 * radius - scallop)) : stepover; }
  // The length over which the finish can change much: the spacing, within reason.
  double step() const {
    return std::min(kGreatestStep * radius, scallop > 0 ? spacing() : std::max(stepover, kLeastStep * radius));
  }
};

// Cusps can be held only if the mesh and the path are finer than they are, whatever the user tolerates.
inline double workingTolerance(double tolerance, double scallop) {
  return scallop > 0 ? std::min(tolerance, scallop / 1.5) : tolerance;
}

}  // namespace scallop::rastering
