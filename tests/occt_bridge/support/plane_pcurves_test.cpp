#include "occt_bridge/support/plane_pcurves.h"

#include <gtest/gtest.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

namespace scallop::test {
namespace {

// One corner is `lift` above the face's plane.
TopoDS_Face triangle(double lift) {
  TopoDS_Face face = BRepBuilderAPI_MakeFace(gp_Pln());
  BRep_Builder().Add(face,
                     BRepBuilderAPI_MakePolygon(gp_Pnt(0, 0, 0), gp_Pnt(4, 0, 0), gp_Pnt(0, 3, lift), true).Wire());
  return face;
}

int storedPcurvesOf(const TopoDS_Face& face) {
  int count = 0;
  for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
    double first = 0, last = 0;
    bool isStored = false;
    BRep_Tool::CurveOnSurface(TopoDS::Edge(edge.Current()), face, first, last, &isStored);
    count += isStored ? 1 : 0;
  }
  return count;
}

TEST(PlanePcurves, AreStoredForEachEdge) {
  const TopoDS_Face face = triangle(0);
  ASSERT_EQ(storedPcurvesOf(face), 0);
  storePlanePcurves(face);
  EXPECT_EQ(storedPcurvesOf(face), 3);
}

TEST(PlanePcurves, AreLeftOutWhereTheyWouldMissAVertex) {
  const TopoDS_Face face = triangle(1e-3);
  storePlanePcurves(face);
  EXPECT_EQ(storedPcurvesOf(face), 1);
}

}  // namespace
}  // namespace scallop::test
