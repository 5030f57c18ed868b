// Lines and arcs in a plane as wires and faces.
#pragma once

#include <TopoDS_Shape.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Ax3.hxx>

#include "core/machining/voronoi/outline.h"

namespace scallop::planar {

gp_Pnt pointOf(Vec2 p, const gp_Ax3& plane);
TopoDS_Vertex vertexOf(Vec2 p, const gp_Ax3& plane);

// A span too short to be an edge goes into the tolerance of a vertex. Null if all are.
TopoDS_Wire wireOf(const voronoi::Chain& chain, const gp_Ax3& plane);

// The area's loops do not cross. `tolerance` is less than the gaps between them.
std::vector<TopoDS_Shape> facesOf(const voronoi::Area& area, const gp_Ax3& plane, double tolerance);

}  // namespace scallop::planar
