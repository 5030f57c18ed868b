// What a contour job asks for, and the sizes that follow from it. All is in program coordinates.
#pragma once

#include <scallop/tool_path.h>

#include <optional>

#include "core/geometry/vec.h"
#include "core/machining/toolpath/tolerances.h"

namespace scallop::slicing {

// Shares of the user's tolerance. A move reaches into the true part by at most the sum of the first four, and of the
// G-code's own shares.
constexpr double kMeshShare = 0.25;
// How far a ball may reach into the mesh and be clear. Where a face is hollow, its own mesh stands out into the ball.
constexpr double kTouchShare = 0.3;
// How much further it may reach on a straight move between two such places.
constexpr double kChordShare = 0.15;
constexpr double kFitShare = 0.2;
static_assert(kMeshShare + kTouchShare + kChordShare + kFitShare + toolpath::kRoundingShare + toolpath::kBlendingShare <
              1 + 1e-9);
// How far a polyline may stray from a curve on a face, or from the ball's centres along it.
constexpr double kSagShare = 0.1;

// A face that lies on the floor is still cut.
constexpr double kFloorSlack = 5e-6;

struct Job {
  double radius = 0;
  double leave = 0;
  double tolerance = 0;
  double floor = -kInfinity;  // for the tip
  // Exactly one of these two is above 0.
  double scallop = 0;
  double spacing = 0;
  std::optional<Vec3> normal;  // a unit vector
  Vec3 planeOrigin;            // evenly spaced planes pass through it
  CutDirection direction = CutDirection::zigzag;

  // From a face to the ball's centre.
  double standOff() const { return radius + leave; }
  // Between passes on a flat face.
  double stepover() const { return spacing > 0 ? spacing : 2 * std::sqrt(scallop * (2 * radius - scallop)); }
  double sag() const { return kSagShare * tolerance; }
  // Of the grid on each face.
  double cellSize() const { return std::clamp(stepover(), radius / 6, radius / 2); }
  // Of the squares in which the limit of the ball's reach is traced: a diagonal of one, round a corner of the part,
  // is still a clear move. A narrower place that the ball can reach may be missed.
  double resolution() const { return std::min(std::sqrt(4 * standOff() * kChordShare * tolerance), radius / 12); }
};

}  // namespace scallop::slicing
