// Flat faces or wires as a region of lines and arcs.
#pragma once

#include <TopoDS_Shape.hxx>
#include <gp_Ax3.hxx>

#include "core/machining/voronoi/outline.h"

namespace scallop::planar {

struct FlatRegion {
  gp_Ax3 plane;  // looks the way that the first face does
  voronoi::Area area;
};

// Whether it has edges and no face, or only faces in one plane.
bool isWireOrFlat(const TopoDS_Shape& shape);

// Other curves are fitted within `tolerance`. Throws a FailureError if the shape is not flat, or a wire is open or
// crosses itself.
FlatRegion regionOf(const TopoDS_Shape& shape, double tolerance);

}  // namespace scallop::planar
