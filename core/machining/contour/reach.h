// Whether the tool can be at a place, or move between two, without cutting into the part or going under the floor.
#pragma once

#include <vector>

#include "core/geometry/surface.h"
#include "core/machining/contour/job.h"
#include "core/machining/envelope/ball_envelope.h"
#include "core/support/progress.h"

namespace scallop::slicing {

// The ball against a point of a face.
struct Touch {
  Vec3 contact, centre;
};

// A triangle of the mesh, or one of these.
using Blocker = int;
constexpr Blocker kNoBlocker = -1;
constexpr Blocker kFloor = -2;
constexpr Blocker kUnderside = -3;

class Reach {
 public:
  // The mesh is of the whole part, within the job's share for it.
  Reach(std::vector<Triangle> mesh, const Job& job);

  const std::vector<Triangle>& mesh() const { return envelope_.triangles(); }
  Touch touchAt(const SurfacePoint& point) const { return {point.point, point.point + point.normal * standOff_}; }

  Blocker blockerOf(const Touch& touch) const;
  // What one blocker rules out is convex, so if it blocks some touches, it blocks all between them.
  bool blocks(Blocker blocker, const Touch& touch) const;

  // For a straight move of the centre. `slack` allows that much more depth.
  bool clears(const Vec3& from, const Vec3& to, double slack = 0) const;

 private:
  BallEnvelope envelope_;
  double standOff_;
  double lowestCentre_;
  double chordDepth_;
};

}  // namespace scallop::slicing
