// How users name faces in text: a comma-separated list of
//   3  7-9    numbers and ranges, as Draw's `explode` numbers the faces
//   @X,Y,Z    the face at a point
//   +z  -x    the outermost flat faces that look that way
//   all
#pragma once

#include <TopoDS_Shape.hxx>

#include <string_view>
#include <vector>

namespace scallop::query {

// The face numbers, ascending and each once. Throws a FailureError with the code `invalidArgument` if an item is
// malformed, matches no face, or is a point that several faces share. Given `within`, a part of the shape, the items
// other than numbers look at that alone.
std::vector<int> selectFaces(const TopoDS_Shape& shape, std::string_view selector, const TopoDS_Shape& within = {});

}  // namespace scallop::query
