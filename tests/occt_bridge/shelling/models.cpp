#include "tests/occt_bridge/shelling/models.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Tool.hxx>
#include <OSD.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopoDS.hxx>

#include <array>
#include <csignal>

#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

TopoDS_Wire polygon(const std::vector<gp_Pnt2d>& outline, double z) {
  BRepBuilderAPI_MakePolygon maker;
  for (const gp_Pnt2d& p : outline) maker.Add(gp_Pnt(p.X(), p.Y(), z));
  maker.Close();
  return maker.Wire();
}

TopoDS_Shape unified(const TopoDS_Shape& shape) {
  ShapeUpgrade_UnifySameDomain unifier(shape);
  unifier.Build();
  return unifier.Shape();
}

}  // namespace

TopoDS_Shape ball(double radius, const gp_Pnt& centre) { return BRepPrimAPI_MakeSphere(centre, radius).Shape(); }

TopoDS_Shape frustum(double bottomRadius, double topRadius, double height, const gp_Pnt& base) {
  return BRepPrimAPI_MakeCone(gp_Ax2(base, gp::DZ()), bottomRadius, topRadius, height).Shape();
}

TopoDS_Shape prism(const std::vector<gp_Pnt2d>& outline, double height) {
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(polygon(outline, 0)).Face(), gp_Vec(0, 0, height)).Shape();
}

TopoDS_Shape loft(const std::vector<gp_Pnt2d>& bottom, const std::vector<gp_Pnt2d>& top, double height) {
  BRepOffsetAPI_ThruSections maker(true, true);
  maker.CheckCompatibility(false);
  maker.AddWire(polygon(bottom, 0));
  maker.AddWire(polygon(top, height));
  return maker.Shape();
}

std::vector<gp_Pnt2d> rectangle(double x, double y, double margin) {
  return {{-margin, -margin}, {x + margin, -margin}, {x + margin, y + margin}, {-margin, y + margin}};
}

TopoDS_Shape fused(const TopoDS_Shape& a, const TopoDS_Shape& b) { return unified(BRepAlgoAPI_Fuse(a, b).Shape()); }

namespace {

// OCCT's fillets crash on some parts. While this lives, a crash is an exception.
class CaughtCrashes {
 public:
  CaughtCrashes() {
    for (int number = 1; number < kSignals; ++number) sigaction(number, nullptr, &before_[number]);
    OSD::SetSignal(/*theFloatingSignal=*/false);
  }
  ~CaughtCrashes() {
    for (int number = 1; number < kSignals; ++number) sigaction(number, &before_[number], nullptr);
  }
  CaughtCrashes(const CaughtCrashes&) = delete;
  CaughtCrashes& operator=(const CaughtCrashes&) = delete;

 private:
  static constexpr int kSignals = 32;
  std::array<struct sigaction, kSignals> before_{};
};

}  // namespace

TopoDS_Shape filleted(const TopoDS_Shape& shape, double radius, const std::function<bool(const gp_Pnt&)>& chosen) {
  const CaughtCrashes caught;
  BRepFilletAPI_MakeFillet maker(shape);
  const TopTools_IndexedMapOfShape edges = query::subShapes(shape, TopAbs_EDGE);
  for (int e = 1; e <= edges.Extent(); ++e) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges(e));
    if (BRep_Tool::Degenerated(edge)) continue;
    const BRepAdaptor_Curve curve(edge);
    if (chosen(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2))) maker.Add(radius, edge);
  }
  return !failureOf([&] { maker.Build(); }) && maker.IsDone() && query::isValid(maker.Shape()) ? maker.Shape()
                                                                                               : TopoDS_Shape();
}

TopoDS_Shape asSplines(const TopoDS_Shape& shape) { return BRepBuilderAPI_NurbsConvert(shape, true).Shape(); }

TopoDS_Shape throughStep(const TopoDS_Shape& shape) {
  const ScratchFolder folder;
  exchange::writeShape(shape, folder / "a.step");
  return exchange::readPart(folder / "a.step").shape;
}

TopoDS_Face faceAt(const TopoDS_Shape& shape, const gp_Pnt& point) {
  return TopoDS::Face(query::subShapes(shape, TopAbs_FACE)(query::nearestFaces(shape, point, 0.1).at(0)));
}

ShellOptions inward(double thickness, std::vector<TopoDS_Face> open, Join join) {
  return {thickness, Direction::inward, join, std::move(open), {}};
}

ShellOptions outward(double thickness, std::vector<TopoDS_Face> open, Join join) {
  return {thickness, Direction::outward, join, std::move(open), {}};
}

ShellOptions exactly(ShellOptions options) {
  options.exact = true;
  return options;
}

int facesOfKind(const TopoDS_Shape& shape, const std::string& kind) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(shape, TopAbs_FACE);
  int count = 0;
  for (int f = 1; f <= faces.Extent(); ++f) count += query::surfaceKind(TopoDS::Face(faces(f))) == kind ? 1 : 0;
  return count;
}

testing::AssertionResult hasVolume(const SolidResult& result, double volume, double share) {
  if (result.failure) return testing::AssertionFailure() << result.failure->message;
  if (!query::isValid(result.shape)) return testing::AssertionFailure() << "the result is not valid";
  if (std::abs(result.volume / volume - 1) > share)
    return testing::AssertionFailure() << "the volume is " << result.volume << ", not " << volume;
  return testing::AssertionSuccess();
}

}  // namespace scallop::test
