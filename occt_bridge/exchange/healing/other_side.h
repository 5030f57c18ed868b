#pragma once

#include <TopoDS_Face.hxx>

#include <optional>

namespace scallop::exchange {

// For a forward face that covers more than half of a sphere: the rest of that sphere, oriented to run along the same
// edges in the same directions. Nothing for any other face, or if the result is not valid.
std::optional<TopoDS_Face> smallerSideOf(const TopoDS_Face& face);

}  // namespace scallop::exchange
