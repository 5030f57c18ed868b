// A short way to model test parts, and to ask what became of them.
#pragma once

#include <gtest/gtest.h>
#include <scallop/shell.h>

#include <functional>
#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>
#include <gp_Pnt2d.hxx>
#include <string>
#include <vector>

#include "tests/support/simple_shapes.h"

namespace scallop::test {

TopoDS_Shape ball(double radius, const gp_Pnt& centre = gp_Pnt());
TopoDS_Shape frustum(double bottomRadius, double topRadius, double height, const gp_Pnt& base = gp_Pnt());
TopoDS_Shape prism(const std::vector<gp_Pnt2d>& outline, double height);
// Flat-sided where it can be, between outlines at z = 0 and z = `height`.
TopoDS_Shape loft(const std::vector<gp_Pnt2d>& bottom, const std::vector<gp_Pnt2d>& top, double height);
std::vector<gp_Pnt2d> rectangle(double x, double y, double margin = 0);

// With faces that lie on one surface made one.
TopoDS_Shape fused(const TopoDS_Shape& a, const TopoDS_Shape& b);
// Rounds the edges whose middles are `chosen`. Null if OCCT cannot.
TopoDS_Shape filleted(const TopoDS_Shape& shape, double radius, const std::function<bool(const gp_Pnt&)>& chosen);
TopoDS_Shape asSplines(const TopoDS_Shape& shape);
TopoDS_Shape throughStep(const TopoDS_Shape& shape);

TopoDS_Face faceAt(const TopoDS_Shape& shape, const gp_Pnt& point);
ShellOptions inward(double thickness, std::vector<TopoDS_Face> open = {}, Join join = Join::sharp);
ShellOptions outward(double thickness, std::vector<TopoDS_Face> open = {}, Join join = Join::sharp);
ShellOptions exactly(ShellOptions options);

int facesOfKind(const TopoDS_Shape& shape, const std::string& kind);
// Valid, and of this volume to one part in 100,000 or to `share`.
testing::AssertionResult hasVolume(const SolidResult& result, double volume, double share = 1e-5);

}  // namespace scallop::test
