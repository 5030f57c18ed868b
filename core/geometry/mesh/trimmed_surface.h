// The mesher's view of a face. Unlike a TrimmedFace it is evaluated by the B-Rep's own kernel, so that a check on the
// mesh shares no geometry with the algorithm that it checks.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/geometry/mesh/stations.h"
#include "core/geometry/region.h"

namespace scallop::mesh {

// A point of an edge, which the faces beside it share. It may be off the surface by the edge's tolerance.
struct EdgePoint {
  Vec2 uv;
  Vec3 point;
};

// For one thread.
struct Evaluator {
  std::function<Vec3(Vec2)> point;
  std::function<std::array<Vec3, 2>(Vec2)> tangents;
};

struct TrimmedSurface {
  // A quadric is a meridian that u turns about an axis. A torus counts as one: it has no waves.
  enum class Kind : std::uint8_t { plane, quadric, freeForm };

  Kind kind = Kind::freeForm;
  std::function<Evaluator()> newEvaluator;  // any thread may call it
  std::array<Parameter, 2> parameters;
  // Closed, in any direction. Where two neighbours are one point in space, the side between them is a pole.
  std::vector<std::vector<EdgePoint>> outlines;
};

Region regionOf(const TrimmedSurface& surface);

}  // namespace scallop::mesh
