// Finding and describing the faces of a shape. Faces are numbered from 1, as Draw's `explode` numbers them.
#pragma once

#include <TopoDS_Face.hxx>
#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>

#include <optional>
#include <vector>

namespace scallop::query {

// The face nearest to `point`, or all that are equally near. None if they are farther than `reach`.
std::vector<int> nearestFaces(const TopoDS_Shape& shape, const gp_Pnt& point, double reach);

// Of the flat faces whose outward normal is `direction`, those that lie farthest along it.
std::vector<int> outermostFlatFaces(const TopoDS_Shape& shape, const gp_Dir& direction);

// A point on the face, away from its edges.
std::optional<gp_Pnt> pointInside(const TopoDS_Face& face);

// "plane", "cylinder", "bspline" and so on.
const char* surfaceKind(const TopoDS_Face& face);

}  // namespace scallop::query
