#include "occt_bridge/shelling/stage_shapes.h"

#include <fmt/format.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <Precision.hxx>
#include <Quantity_Color.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include "core/geometry/nurbs.h"
#include "core/support/indices.h"
#include "occt_bridge/shelling/export_geometry.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/vectors.h"

namespace scallop {
namespace {

using namespace shelling;
using Shapes = std::vector<TopoDS_Shape>;

// In sRGB.
constexpr Vec3 kBlue{0.15, 0.45, 0.9}, kGreen{0.1, 0.65, 0.3}, kOrange{0.95, 0.55, 0.1}, kPurple{0.6, 0.3, 0.8},
    kRed{0.9, 0.1, 0.1}, kGrey{0.7, 0.7, 0.7}, kBlack{0.1, 0.1, 0.1};
// A free-form sheet is shown as this many flat strips each way, since a fit would hide its folds.
constexpr int kStrips = 32;
// The radius of the ball that marks a fault, in thicknesses.
constexpr double kMarkRadius = 0.1;

class Picture {
 public:
  // A shape too degenerate for OCCT to make is left out: the dump is wanted most when the geometry is bad.
  template <class Make>
  static void tryToAdd(Shapes& shapes, Make make) {
    failureOf([&] { shapes.push_back(make()); });
  }

  void add(const std::string& name, const Shapes& shapes, const Vec3& colour) {
    if (shapes.empty()) return;
    const TDF_Label part = document::addPart(document_, compoundOf(shapes), name);
    const Quantity_Color own(colour.x, colour.y, colour.z, Quantity_TOC_sRGB);
    for (const XCAFDoc_ColorType type : {XCAFDoc_ColorSurf, XCAFDoc_ColorCurv})
      XCAFDoc_DocumentTool::ColorTool(part)->SetColor(part, own, type);
  }

  const document::Document& document() const { return document_; }

 private:
  document::Document document_ = document::newDocument();
};

void addCurve(Shapes& shapes, const Curve& curve, double first, double last) {
  Picture::tryToAdd(shapes,
                    [&] { return BRepBuilderAPI_MakeEdge(exportCurve(curve, first, last), first, last).Shape(); });
}

Nurbs stripsOf(const Sheet& sheet) {
  NurbsNet net;
  for (const int axis : {0, 1}) {
    for (int i = -1; i <= kStrips + 1; ++i) {
      net.axes[axis].knots.push_back(
          lerp(sheet.domain.low[axis], sheet.domain.high[axis], std::clamp(1.0 * i / kStrips, 0.0, 1.0)));
    }
  }
  for (int i = 0; i <= kStrips; ++i)
    for (int j = 0; j <= kStrips; ++j)
      net.poles.push_back(sheet.surface->point(sheet.domain.at(1.0 * i / kStrips, 1.0 * j / kStrips)));
  return Nurbs(std::move(net));
}

Picture sheetsOf(const InitialOffset& offset) {
  constexpr std::array kOrigins{std::pair{"face", kBlue}, std::pair{"join", kOrange}, std::pair{"corner", kPurple}};
  Picture picture;
  for (int s = 0; s < countOf(offset.sheets); ++s) {
    const Sheet& sheet = offset.sheets[s];
    Shapes shapes;
    Picture::tryToAdd(shapes, [&] {
      const Box2& uv = sheet.domain;
      return BRepBuilderAPI_MakeFace(
                 sheet.surface->analytic() ? exportSurface(*sheet.surface) : exportSurface(stripsOf(sheet)), uv.low.x,
                 uv.high.x, uv.low.y, uv.high.y, Precision::Confusion())
          .Shape();
    });
    const Origin origin = offset.patches[sheet.patches.front()].origin;
    const auto& [kind, colour] = kOrigins[static_cast<int>(origin.kind)];
    picture.add(origin.kind == Origin::Kind::face ? fmt::format("sheet {}, of face {}", s, origin.index + 1)
                                                  : fmt::format("sheet {}, of a {}", s, kind),
                shapes, colour);
  }
  return picture;
}

Picture tracesOf(const std::vector<Trace>& traces) {
  constexpr std::array kKinds{std::pair{"edges of opened faces", kBlack}, std::pair{"exact intersections", kBlue},
                              std::pair{"joints", kGreen}, std::pair{"marched intersections", kOrange},
                              std::pair{"seams", kGrey}};
  std::array<Shapes, kKinds.size()> byKind;
  for (const Trace& trace : traces)
    addCurve(byKind[static_cast<int>(trace.kind)], *trace.path.curve(), trace.path.first(), trace.path.last());
  Picture picture;
  for (size_t kind = 0; kind < kKinds.size(); ++kind)
    picture.add(kKinds[kind].first, byKind[kind], kKinds[kind].second);
  return picture;
}

Picture networkOf(const Network& network, const std::vector<Trace>& traces) {
  Shapes nodes, single, shared;
  for (const Node& node : network.nodes) nodes.push_back(BRepBuilderAPI_MakeVertex(xyzOf(node.point)).Shape());
  for (const Segment& segment : network.segments)
    addCurve(segment.traces.size() > 1 ? shared : single, *traces[segment.trace].path.curve(), segment.first,
             segment.last);
  Picture picture;
  picture.add("segments", single, kBlue);
  picture.add("segments of several traces", shared, kPurple);
  picture.add("nodes", nodes, kBlack);
  return picture;
}

Picture piecesOf(const Wireframe& classified) {
  Shapes kept, dropped, disputed;
  for (const Edge& edge : classified.edges)
    addCurve(edge.isPaired() ? kept : edge.uses.empty() ? dropped : disputed, *edge.curve, edge.first, edge.last);
  Picture picture;
  picture.add("kept", kept, kGreen);
  picture.add("dropped", dropped, kGrey);
  picture.add("disputed", disputed, kRed);
  return picture;
}

Picture faultsOf(const Wireframe& mended, const std::vector<Decision>& decisions, double scale) {
  Picture picture;
  if (decisions.empty()) return picture;
  Shapes edges;
  for (const Edge& edge : mended.edges) addCurve(edges, *edge.curve, edge.first, edge.last);
  picture.add("edges after mending", edges, kGreen);
  for (const Decision& decision : decisions) {
    Shapes marks;
    for (const Fault& fault : decision.faults)
      Picture::tryToAdd(
          marks, [&] { return BRepPrimAPI_MakeSphere(gp_Pnt(xyzOf(fault.point)), kMarkRadius * scale).Shape(); });
    picture.add(fmt::format("fault in {}; next: {}", nameOf(decision.faults.front().stage),
                            decision.remedy != nullptr ? decision.remedy : "nothing"),
                marks, kRed);
  }
  return picture;
}

}  // namespace

std::vector<StageDocument> documentsOf(const Attempt& attempt, const std::vector<Decision>& decisions, double scale) {
  std::vector<StageDocument> documents{{"1-sheets", sheetsOf(attempt.offset).document()},
                                       {"2-traces", tracesOf(attempt.traces).document()},
                                       {"3-network", networkOf(attempt.network, attempt.traces).document()},
                                       {"4-pieces", piecesOf(attempt.classified).document()},
                                       {"5-faults", faultsOf(attempt.mended.wireframe, decisions, scale).document()}};
  eraseIf(documents, [](const StageDocument& stage) { return document::rootsOf(stage.document).IsEmpty(); });
  return documents;
}

}  // namespace scallop
