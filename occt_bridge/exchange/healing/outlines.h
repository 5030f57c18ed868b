// Faults in the outline of a face that OCCT's own healing leaves. Each function takes a face that BRepCheck rejects.
#pragma once

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <optional>

namespace scallop::exchange {

// Where a wire passes through a point twice, the loop between becomes a wire of its own. OCCT cannot follow a wire
// round a row of holes that touch each other.
TopoDS_Face withLoopsApart(const TopoDS_Face& face);

// A wire that ends a turn from its start has an edge on the wrong side of its surface. That edge, if only one can be
// it, and it is an arc of a circle.
std::optional<TopoDS_Edge> strayArcOf(const TopoDS_Face& face);

// The rest of the circle, between the same vertices in the same order. It has no curves on faces.
TopoDS_Edge otherArcOf(const TopoDS_Edge& arc);

}  // namespace scallop::exchange
