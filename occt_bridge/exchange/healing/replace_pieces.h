#pragma once

#include <TopoDS_Shape.hxx>

#include <functional>
#include <string>
#include <vector>

namespace scallop::exchange {

// The shape with each of its solids, shells or faces replaced, and the rest shared. `change` sees a piece without its
// placement, once for each orientation that it is used in, and may return it as it is.
TopoDS_Shape withPiecesReplaced(const TopoDS_Shape& shape, TopAbs_ShapeEnum type,
                                const std::function<TopoDS_Shape(const TopoDS_Shape&)>& change);

// The numbers that these faces have in the shape, wherever they are placed: "face 3" or "faces 3,7".
std::string nameFaces(const std::vector<TopoDS_Shape>& faces, const TopoDS_Shape& shape);

}  // namespace scallop::exchange
