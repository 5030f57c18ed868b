#include "occt_bridge/document/curves.h"

#include <fmt/core.h>
#include <scallop/path_curves.h>

#include <Quantity_Color.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "core/machining/toolpath/tool_colours.h"
#include "occt_bridge/document/copies.h"

namespace scallop::document {
namespace {

struct Strand {
  MoveKind kind;
  const char* name;
  Coordinates colour;  // sRGB
};

constexpr std::array kStrands = {Strand{MoveKind::cut, "cuts", {0.05, 0.35, 0.9}},
                                 Strand{MoveKind::link, "links", {0.1, 0.7, 0.3}},
                                 Strand{MoveKind::rapid, "rapids", {0.95, 0.2, 0.15}}};

Coordinates cutColourOf(const Tool& tool) {
  constexpr double kBrightest = 255;
  if (tool.number == 0) return kStrands.front().colour;
  const Colour colour = toolpath::colourOf(tool);
  return {colour[0] / kBrightest, colour[1] / kBrightest, colour[2] / kBrightest};
}

TopoDS_Compound curvesOfKind(ToolPath path, MoveKind kind) {
  for (Move& move : path.moves) {
    const MoveKind own = move.kind == MoveKind::plunge ? MoveKind::link : move.kind;
    move.kind = own == kind ? MoveKind::cut : MoveKind::rapid;
  }
  return curvesOf(path);
}

TDF_Label addStrand(const Document& document, TopoDS_Shape curves, const std::string& name, const Coordinates& rgb) {
  if (FaceMap none; modelUnit(document) != 1) curves = scaledCopy(curves, 1 / modelUnit(document), none);
  const TDF_Label part = addPart(document, curves, name);
  const Quantity_Color colour(rgb[0], rgb[1], rgb[2], Quantity_TOC_sRGB);
  XCAFDoc_DocumentTool::ColorTool(part)->SetColor(part, colour, XCAFDoc_ColorCurv);
  return part;
}

}  // namespace

TDF_Label addCurves(const Document& document, const TopoDS_Shape& curves, const std::string& name) {
  return addStrand(document, curves, name, kStrands.front().colour);
}

TDF_Label addToolPath(const Document& document, const ToolPath& path, const std::string& operation) {
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const TDF_Label assembly = shapes->NewShape();
  for (const Strand& strand : kStrands) {
    const TopoDS_Compound curves = curvesOfKind(path, strand.kind);
    if (curves.NbChildren() == 0) continue;
    const TDF_Label part =
        addStrand(document, curves, strand.name, strand.kind == MoveKind::cut ? cutColourOf(path.tool) : strand.colour);
    setName(shapes->AddComponent(assembly, part, TopLoc_Location()), strand.name);
  }
  const std::string tool = nameOf(path.tool).substr(0, nameOf(path.tool).find(':'));
  setName(assembly, fmt::format("{}, {} {:g} mm", operation, tool, path.tool.diameter));
  updateAssemblies(document);
  return assembly;
}

}  // namespace scallop::document
