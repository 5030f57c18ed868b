// Shapes whose measures are plain arithmetic.
#pragma once

#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>

#include <gp_Dir.hxx>
#include <vector>

namespace scallop::test {

// Its faces are numbered -x, +x, -y, +y, -z, +z.
TopoDS_Shape block(double x, double y, double z, const gp_Pnt& corner = gp_Pnt());

TopoDS_Shape rod(double radius, double length, const gp_Pnt& base = gp_Pnt(), const gp_Dir& axis = gp_Dir(0, 0, 1));

TopoDS_Shape cut(const TopoDS_Shape& a, const TopoDS_Shape& b);
TopoDS_Shape group(const std::vector<TopoDS_Shape>& shapes);

// A copy of each face, sharing no edge with another.
std::vector<TopoDS_Shape> looseFaces(const TopoDS_Shape& shape);

}  // namespace scallop::test
