// Shapes whose measures are plain arithmetic.
#pragma once

#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>

#include <vector>

namespace scallop::test {

// Its faces are numbered -x, +x, -y, +y, -z, +z.
TopoDS_Shape block(double x, double y, double z, const gp_Pnt& corner = gp_Pnt());

TopoDS_Shape group(const std::vector<TopoDS_Shape>& shapes);

// A copy of each face, sharing no edge with another.
std::vector<TopoDS_Shape> looseFaces(const TopoDS_Shape& shape);

}  // namespace scallop::test
