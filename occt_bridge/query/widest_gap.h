// Where, and by how much, shells fail to close.
#pragma once

#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>

#include <optional>

namespace scallop::query {

struct Gap {
  gp_Pnt place;  // on an edge that has only one face
  // From there to the nearest such edge across from it. None at the border of a sheet.
  std::optional<double> width;
};

// Nothing if every edge has two faces or more.
std::optional<Gap> widestGapOf(const TopoDS_Shape& shells);

}  // namespace scallop::query
