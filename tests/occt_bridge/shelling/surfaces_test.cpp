// Every kind of surface, and surfaces as exporters write them.
#include <gmock/gmock.h>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepOffsetAPI_MakePipe.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>

#include "core/geometry/triangle_tree.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "tests/occt_bridge/shelling/models.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

// Simpson's rule.
double integral(const std::function<double(double)>& f, double from, double to) {
  constexpr int kSteps = 2000;
  double sum = f(from) + f(to);
  for (int i = 1; i < kSteps; ++i) sum += (i % 2 == 1 ? 4 : 2) * f(from + (to - from) * i / kSteps);
  return sum * (to - from) / kSteps / 3;
}

// A quarter of the curve at `inset` inside an ellipse, without the loop that it has if the ends are too tight.
struct InsetEllipse {
  double a, b, inset;

  double speed(double s) const { return std::hypot(a * std::sin(s), b * std::cos(s)); }
  double y(double s) const { return (b - inset * a / speed(s)) * std::sin(s); }
  double minusDx(double s) const { return a * std::sin(s) * (1 - inset * a * b / std::pow(speed(s), 3)); }
  double start() const {
    return std::asin(std::sqrt(std::max(std::pow(inset * a / b, 2) - b * b, 0.0) / (a * a - b * b)));
  }
  double area() const {
    return 4 * integral([&](double s) { return y(s) * minusDx(s); }, start(), M_PI / 2);
  }
  double volumeAboutX() const {
    return 2 * M_PI * integral([&](double s) { return y(s) * y(s) * minusDx(s); }, start(), M_PI / 2);
  }
};

Handle(Geom_Curve) halfEllipse(double a, double b) {
  return new Geom_TrimmedCurve(new Geom_Ellipse(gp::XOY(), a, b), 0, M_PI);
}

TopoDS_Shape ellipticRod(double a, double b, double height) {
  const TopoDS_Wire outline =
      BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_Ellipse(gp::XOY(), a, b))));
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline).Face(), gp_Vec(0, 0, height)).Shape();
}

TopoDS_Shape solidWithin(const Handle(Geom_Surface) & surface, double from, double to) {
  BRepBuilderAPI_Sewing sewing;
  sewing.Add(BRepBuilderAPI_MakeFace(surface, 0, 2 * M_PI, from, to, 1e-6).Face());
  sewing.Perform();
  TopoDS_Shell closed;
  BRep_Builder().MakeShell(closed);
  BRep_Builder().Add(closed, query::subShapes(sewing.SewedShape(), TopAbs_FACE)(1));
  return ShapeFix_Solid().SolidFromShell(closed);
}

TEST(ShellSurfaces, AnalyticSurfacesStayExact) {
  const SolidResult sphere = shell(ball(20), inward(2));
  EXPECT_TRUE(hasVolume(sphere, 4 * M_PI / 3 * (8000 - 5832)));
  EXPECT_EQ(facesOfKind(sphere.shape, "sphere"), 2);
  const SolidResult torus = shell(BRepPrimAPI_MakeTorus(30, 10).Shape(), inward(2));
  EXPECT_TRUE(hasVolume(torus, 2 * M_PI * M_PI * 30 * 36));
  EXPECT_EQ(facesOfKind(torus.shape, "torus"), 2);
  const SolidResult cone = shell(frustum(20, 0, 20), inward(2));
  EXPECT_TRUE(hasVolume(cone, M_PI / 3 * (8000 - std::pow(18 - 2 * std::sqrt(2.0), 3))));
  EXPECT_EQ(facesOfKind(cone.shape, "cone"), 2);
  EXPECT_LT(query::greatestTolerance(cone.shape), 1e-5);
}

TEST(ShellSurfaces, AnalyticShapesStoredAsSplinesAreRecognised) {
  const SolidResult result =
      offset(asSplines(filleted(rod(20, 30), 5, [](const gp_Pnt& p) { return p.Z() > 29; })), {-2, Join::sharp, {}});
  // By Pappus: a rod, less a ring whose section is the corner left by a radius of 3.
  const double corner = 9 * (1 - M_PI / 4), centroid = 18 - 3 * (10 - 3 * M_PI) / (12 - 3 * M_PI);
  EXPECT_TRUE(hasVolume(result, M_PI * 324 * 26 - 2 * M_PI * centroid * corner));
  EXPECT_EQ(facesOfKind(result.shape, "cylinder"), 1);
  EXPECT_EQ(facesOfKind(result.shape, "torus"), 1);
  EXPECT_EQ(facesOfKind(result.shape, "plane"), 2);
}

TEST(ShellSurfaces, ASplitCylinderGetsOneOffset) {
  ShapeUpgrade_ShapeDivideClosed divider(rod(20, 30));
  divider.Perform();
  ASSERT_EQ(facesOfKind(divider.Result(), "cylinder"), 2);
  const SolidResult result = offset(divider.Result(), {-2, Join::sharp, {}});
  EXPECT_TRUE(hasVolume(result, M_PI * 324 * 26));
  EXPECT_EQ(facesOfKind(result.shape, "cylinder"), 1);
  EXPECT_TRUE(result.vanishedFaces.empty());
}

TEST(ShellSurfaces, AnExtrusionMayBendTighterThanTheWall) {
  // The ends have a radius of 3.2.
  for (const double t : {2.0, 5.0}) {
    const TopoDS_Shape part = ellipticRod(20, 8, 25);
    EXPECT_TRUE(hasVolume(shell(part, inward(t, {faceAt(part, {0, 0, 25})})),
                          M_PI * 160 * 25 - InsetEllipse{20, 8, t}.area() * (25 - t), 5e-5));
  }
}

TEST(ShellSurfaces, ARevolutionHasPoles) {
  const TopoDS_Shape part = solidWithin(new Geom_SurfaceOfRevolution(halfEllipse(20, 12), gp::OX()), 0, M_PI);
  EXPECT_TRUE(
      hasVolume(shell(part, inward(2)), 4 * M_PI / 3 * 20 * 144 - InsetEllipse{20, 12, 2}.volumeAboutX(), 5e-5));
}

TEST(ShellSurfaces, AnOffsetSurfaceIsOffsetAgain) {
  const Handle(Geom_Surface) ring =
      new Geom_SurfaceOfRevolution(new Geom_Ellipse(gp_Ax2({0, 30, 0}, gp::DZ()), 10, 7), gp::OX());
  const Handle(Geom_Surface) moved = new Geom_OffsetSurface(ring, 1);
  // Whichever way that moved, Pappus gives the volume between two parallel rings.
  const double inset = moved->Value(0, 0).X() > 10 ? -1 : 1;
  const double area = InsetEllipse{10, 7, inset}.area() - InsetEllipse{10, 7, inset + 2}.area();
  EXPECT_TRUE(hasVolume(shell(solidWithin(moved, 0, 2 * M_PI), inward(2)), 2 * M_PI * 30 * area, 5e-5));
}

TEST(ShellSurfaces, ASweepAlongASplineIsATube) {
  TColgp_Array1OfPnt poles(1, 4);
  poles(1) = {0, 0, 0};
  poles(2) = {0, 0, 30};
  poles(3) = {30, 15, 40};
  poles(4) = {30, 15, 70};
  const Handle(Geom_Curve) spine = new Geom_BezierCurve(poles);
  const TopoDS_Face disc =
      BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(gp::XOY(), 6))).Wire());
  const TopoDS_Shape pipe =
      BRepOffsetAPI_MakePipe(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(spine)), disc).Shape();
  const double length = GCPnts_AbscissaPoint::Length(GeomAdaptor_Curve(spine), 1e-9);
  EXPECT_TRUE(hasVolume(shell(pipe, inward(1.5, {faceAt(pipe, poles(1)), faceAt(pipe, poles(4))})),
                        M_PI * (36 - 4.5 * 4.5) * length, 2e-4));
}

TEST(ShellSurfaces, ALoftWithDraftKeepsItsAngles) {
  const TopoDS_Shape part = asSplines(loft(rectangle(40, 30), rectangle(40, 30, -5), 20));
  const auto below = [](double inset, double z) {
    return integral([&](double h) { return (40 - h / 2 - 2 * inset) * (30 - h / 2 - 2 * inset); }, 0, z);
  };
  EXPECT_TRUE(hasVolume(shell(part, inward(2, {faceAt(part, {20, 15, 0})})),
                        below(0, 20) - below(2 * std::hypot(1, 0.25), 18)));
}

TEST(ShellSurfaces, NearlyTangentFacesShareAnEdge) {
  // One side has a kink of a quarter of a degree, inward or outward.
  for (const double kink : {0.065, -0.065}) {
    const TopoDS_Shape part = prism({{0, 0}, {30, kink}, {60, 0}, {60, 40}, {0, 40}}, 20);
    const double lean = std::atan(kink / 30), perimeter = 140 + 2 * std::hypot(30, kink);
    const double corners = 2 + 2 * std::tan(M_PI / 4 + lean / 2) - std::tan(lean), area = 2400 - 30 * kink;
    const SolidResult result = shell(part, inward(2));
    EXPECT_TRUE(hasVolume(result, area * 20 - (area - 2 * perimeter + 4 * corners) * 16));
    EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 14);
  }
}

TEST(ShellSurfaces, FilletsThatMeetInAMitreRunOutTangent) {
  const TopoDS_Shape part = filleted(block(40, 30, 20), 5, [](const gp_Pnt& p) { return p.Z() > 19; });
  const auto volumeAt = [](double grown) {
    const double r = 5 + grown, x = 30, y = 20;
    // Above the fillets' axes the section is a rectangle with a margin of the square root of r r - h h.
    return (x + 2 * r) * (y + 2 * r) * (15 + grown) + x * y * r + (x + y) * M_PI * r * r / 2 + 8 * r * r * r / 3;
  };
  EXPECT_TRUE(hasVolume(shell(part, inward(2)), volumeAt(0) - volumeAt(-2)));
  EXPECT_TRUE(hasVolume(shell(part, outward(4)), volumeAt(4) - volumeAt(0)));
}

TEST(ShellSurfaces, ARoundJoinFollowsAFreeFormEdge) {
  const TopoDS_Shape part = ellipticRod(20, 12, 10);
  const double perimeter = 4 * integral([](double s) { return InsetEllipse{20, 12, 0}.speed(s); }, 0, M_PI / 2);
  // Steiner's formula for a convex prism.
  const double grown = 2 * (2 * M_PI * 240 + 10 * perimeter) + 4 * M_PI * (10 + perimeter / 2) + 32 * M_PI / 3;
  EXPECT_TRUE(hasVolume(shell(part, outward(2, {}, Join::round)), grown, 5e-5));
}

// Its blends ripple, and two are crumpled where they are trimmed away.
TEST(ShellSurfaces, HollowsOcctsSampleOfBlends) {
  constexpr double kWall = 0.056;
  const SolidResult result =
      shell(exchange::readPart(SCALLOP_OCCT_DATA_DIR "/step/linkrods.step", {}).shape, inward(kWall));
  ASSERT_FALSE(result.failure) << result.failure->message;
  EXPECT_TRUE(query::isValid(result.shape));
  EXPECT_EQ(query::count(result.shape, TopAbs_SHELL), 2);
  EXPECT_THAT(result.warnings, testing::ElementsAre(testing::HasSubstr("ripples in faces")));

  const ScratchFolder folder;
  exchange::writeShape(result.shape, folder / "hollow.step");
  const TopoDS_Shape back = exchange::readPart(folder / "hollow.step", {exchange::Healing::none}).shape;
  constexpr double kDeflection = 1e-3;
  const BRepMesh_IncrementalMesh mesher(back, kDeflection, false, 0.2, true);
  const TopTools_IndexedMapOfShape shells = query::subShapes(back, TopAbs_SHELL);
  FaceMeshes sides(2);
  TopLoc_Location ignored;
  for (const int side : {0, 1})
    for (const TopoDS_Face& face : query::facesOf(shells(side + 1))) {
      ASSERT_TRUE(BRep_Tool::Triangulation(face, ignored));
      query::addTriangles(face, 0, sides[side]);
    }

  // By OCCT's mesh, the wall is nowhere thin, and as asked but for its mitres.
  const TriangleTree outside({&sides.front()});
  std::vector<double> walls;
  for (const Triangle& triangle : sides.back()) walls.push_back(outside.nearest(triangle.a).distance);
  std::sort(walls.begin(), walls.end());
  EXPECT_GT(walls.front(), kWall - 2 * kDeflection);
  EXPECT_LT(walls[walls.size() * 9 / 10], kWall + kDeflection);
}

}  // namespace
}  // namespace scallop::test
