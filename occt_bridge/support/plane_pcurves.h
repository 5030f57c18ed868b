#pragma once

#include <TopoDS_Shape.hxx>

namespace scallop {

// OCCT projects an edge on to a plane again whenever it needs that pcurve and none is stored, which is many times in
// one BRepCheck. This stores them in the shape, which no other thread may be using.
void storePlanePcurves(const TopoDS_Shape& shape);

}  // namespace scallop
