// Where a ball can be to touch a point of the mesh. One finder serves one thread, and is quickest on nearby points.
#pragma once

#include <optional>

#include "core/machining/envelope/ball_envelope.h"

namespace scallop {

class TouchFinder {
 public:
  // The ball may miss the point by `slack`, and reach as far into the mesh: on a hollow face, the next facet holds it
  // off this one by a few times the mesh's error.
  TouchFinder(const BallEnvelope& envelope, double slack);

  // How far from the facet's normal a centre may be.
  double play() const { return play_; }
  std::optional<Vec3> centreFor(const Triangle& triangle, const Vec3& point);

 private:
  const BallEnvelope& envelope_;
  double slack_, play_;
  // The last that was off the normal. It may well touch the next point too, and such a fit is slow to prove.
  std::optional<Vec3> snug_;
  int snugFace_ = 0;
};

}  // namespace scallop
