#include "occt_bridge/exchange/writing/writers.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_StepModel.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <array>

#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/writing/lean_step.h"
#include "occt_bridge/exchange/writing/step_printer.h"
#include "occt_bridge/query/measures.h"

namespace scallop::exchange {
namespace {

// In mm. With more, a reader could merge real features, so a looser shape states its mean tolerance.
constexpr double kGreatestUncertainty = 0.01;

// Whether a reader needs any curve on it. `makeLean` drops the same ones, but only after OCCT has spent time on them.
// It also keeps the seam of a cylinder, which a reader can do without.
bool needsPcurves(const TopoDS_Face& face) {
  const GeomAbs_SurfaceType type = BRepAdaptor_Surface(face, /*R=*/false).GetType();
  if (type == GeomAbs_Plane) return false;
  if (type != GeomAbs_Cylinder && type != GeomAbs_Cone && type != GeomAbs_Torus) return true;
  for (TopExp_Explorer explorer(face, TopAbs_EDGE); explorer.More(); explorer.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
    if (!BRep_Tool::IsGeometric(edge) || BRep_Tool::Degenerated(edge)) return true;
    if (type != GeomAbs_Cylinder && BRep_Tool::IsClosed(edge, face)) return true;
    const GeomAbs_CurveType curve = BRepAdaptor_Curve(edge).GetType();
    if (curve != GeomAbs_Line && curve != GeomAbs_Circle) return true;
  }
  return false;
}

struct Unit {
  double millimetres;
  const char* name;
};

Unit unitOf(const document::Document& document) {
  constexpr std::array<Unit, 7> kUnits = {
      {{1e-3, "UM"}, {0.0254, "MIL"}, {10, "CM"}, {25.4, "INCH"}, {304.8, "FT"}, {1e3, "M"}, {1e6, "KM"}}};
  for (const Unit& unit : kUnits) {
    if (std::abs(document::fileUnit(document) / unit.millimetres - 1) < 1e-6) return unit;
  }
  return {1, "MM"};
}

}  // namespace

const char* unitNameOf(const document::Document& document) { return unitOf(document).name; }

bool writeStep(const document::Document& document, std::ostream& stream) {
  ExchangeScope scope;
  scope.set("write.step.unit", unitNameOf(document));
  scope.set("write.stepcaf.subshapes.name", "On");
  // Otherwise each instance becomes a nameless copy of its part.
  scope.set("write.step.assembly", "Auto");
  // A reader discards the curves on faces that miss by more than the stated uncertainty, and may make worse ones.
  if (query::greatestTolerance(document::shapeOf(document)) <= kGreatestUncertainty)
    scope.set("write.precision.mode", "Max");
  const std::vector<TopoDS_Face> faces = query::facesOf(document::shapeOf(document));
  if (std::none_of(faces.begin(), faces.end(), needsPcurves)) scope.set("write.surfacecurve.mode", "Off");
  STEPCAFControl_Writer translator;
  // OCCT 7.8 takes the unit's name from the setting, but not its size.
  translator.ChangeWriter().Model()->SetWriteLengthUnit(unitOf(document).millimetres);
  if (!translator.Transfer(document)) return false;
  const Handle(StepData_StepModel) model = translator.ChangeWriter().Model();
  makeLean(*model, translator.ChangeWriter().WS()->Graph());
  printStep(model, stream);
  return true;
}

}  // namespace scallop::exchange
