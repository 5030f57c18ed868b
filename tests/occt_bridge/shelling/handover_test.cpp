#include "core/shelling/sheets/handover.h"

#include <gtest/gtest.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLib.hxx>
#include <BRepOffsetAPI_MakePipeShell.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Wire.hxx>

#include "core/support/indices.h"
#include "occt_bridge/shelling/import_part.h"

namespace scallop::shelling {
namespace {

// A wedge that points away from z, with its tip at radius 6. Its faces are split after two and a half turns.
TopoDS_Shape threadOfPitch(double pitch) {
  const Handle(Geom_Surface) cylinder = new Geom_CylindricalSurface(gp::XOY(), 5.5);
  const Handle(Geom2d_Curve) line = new Geom2d_Line(gp_Pnt2d(), gp_Dir2d(2 * M_PI, pitch));
  const double turn = std::hypot(2 * M_PI, pitch);
  BRepBuilderAPI_MakeWire helix;
  for (const auto& [from, to] : {std::pair{0.0, 2.5}, {2.5, 2.9}}) {
    const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(line, cylinder, from * turn, to * turn);
    BRepLib::BuildCurves3d(edge, 1e-7, GeomAbs_C2, 8, 200);
    helix.Add(edge);
  }
  BRepOffsetAPI_MakePipeShell sweep(helix.Wire());
  sweep.SetMode(gp::DZ());
  sweep.Add(BRepBuilderAPI_MakePolygon(gp_Pnt(5.5, 0, -0.15), gp_Pnt(6, 0, 0), gp_Pnt(5.5, 0, 0.15), true).Wire());
  sweep.Build();
  sweep.MakeSolid();
  return sweep.Shape();
}

// The tip's mitre stands out by 1.04, so the joint on the next turn is within its reach.
TEST(Handovers, AThreadKeepsItsFacesUnderTheJointOfTheNextTurn) {
  const double pitch = 1.3, t = 0.3;
  const Tolerances tolerances(t);
  const Part part = importPart(threadOfPitch(pitch), true, tolerances).part;
  Request request;
  request.outward = true;
  request.thickness.assign(part.faces.size(), t);
  const PartIndex index(part, request, tolerances);
  int tip = 0;
  for (int e = 0; e < countOf(part.edges); ++e)
    if (index.path(e).length() > index.path(tip).length()) tip = e;
  const Handovers handovers(index, request, tip);
  for (const int side : {0, 1}) {
    ASSERT_EQ(handovers.facesOn(side).size(), 1);
    for (const double y : {-0.3, 0.3}) {
      const EdgeFrame frame = index.frameAt(tip, index.path(tip).nearest({-6, y, 1.5 * pitch}));
      EXPECT_EQ(handovers.faceAt(side, frame.point + frame.mitre({t, t}), frame).face, part.edges[tip].faces[side]);
    }
  }
}

}  // namespace
}  // namespace scallop::shelling
