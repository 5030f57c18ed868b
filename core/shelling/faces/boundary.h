// The new faces of a result, with all the geometry that a B-Rep needs.
#pragma once

#include "core/shelling/faces/loops.h"
#include "core/shelling/faces/smooth_curves.h"

namespace scallop::shelling {

struct Boundary {
  struct Coedge {
    int edge = -1;  // none along a pole, where the pcurve runs over [0, 1]
    bool forward = true;
    int node = 0;                                     // where it starts
    std::shared_ptr<const Spline> pcurve;             // with the edge's parameter; none on a plane
    std::shared_ptr<const SmoothCurve> smoothPcurve;  // what is written in its place, if anything
  };

  struct Face {
    SurfacePtr surface;     // an Analytic or a Nurbs
    bool reversed = false;  // the surface's normal points into the wall
    bool isRim = false;
    std::optional<Box2> window;              // where it lies, if the surface is that of its other half too
    std::vector<std::vector<Coedge>> loops;  // the outer one first; the face is on their left
    std::vector<Origin> origins;
    Fingerprint key;  // the same in every attempt in which the face is
  };

  Wireframe wireframe;
  std::vector<Face> faces;
  std::vector<std::optional<SmoothCurve>> smoothEdges;  // likewise, for each edge
  std::vector<Vec3> openLoops;                          // see `FoundFaces`
  bool isWhole = true;  // false if there are any, or gaps. Its faces can then be checked only one by one

  std::uint64_t key() const;
};

// What is fitted for a face, and kept between attempts.
struct FaceGeometry {
  SurfacePtr surface;
  std::vector<std::vector<std::shared_ptr<const Spline>>> pcurves;  // by loop and coedge
  std::vector<std::vector<std::shared_ptr<const SmoothCurve>>> smoothPcurves;
};

// An edge in space, then on each of its two faces.
using ExactEdge = std::array<SmoothCurve, 3>;

struct FittedGeometry {
  Memo<FaceGeometry> faces;
  Memo<std::optional<ExactEdge>> edges;
};

Boundary makeBoundary(Wireframe wireframe, const std::vector<Sheet>& sheets, const std::vector<Patch>& patches,
                      const Adjustments& adjustments, const Tolerances& tolerances, FittedGeometry& fitted);

}  // namespace scallop::shelling
