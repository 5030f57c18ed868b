#include "tests/support/documents.h"

#include <BRepPrimAPI_MakeBox.hxx>
#include <Quantity_Color.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <sstream>

#include "occt_bridge/query/measures.h"

namespace scallop::test {
namespace {

TDF_Label named(const TDF_Label& label, const char* name) {
  TDataStd_Name::Set(label, TCollection_ExtendedString(name, true));
  return label;
}

std::string colourOf(const TDF_Label& label) {
  Quantity_Color colour;
  const Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(label);
  for (const XCAFDoc_ColorType type : {XCAFDoc_ColorSurf, XCAFDoc_ColorCurv, XCAFDoc_ColorGen}) {
    if (colours->GetColor(label, type, colour)) return Quantity_Color::ColorToHex(colour).ToCString();
  }
  return "";
}

void describe(const TDF_Label& label, int depth, std::ostream& text) {
  Handle(TDataStd_Name) name;
  text << depth << ' ';
  if (label.FindAttribute(TDataStd_Name::GetID(), name)) text << TCollection_AsciiString(name->Get());
  text << ' ' << colourOf(label);
  TDF_LabelSequence children;
  if (TDF_Label part; XCAFDoc_ShapeTool::GetReferredShape(label, part)) {
    const gp_Trsf placement = XCAFDoc_ShapeTool::GetLocation(label).Transformation();
    for (int cell = 0; cell < 12; ++cell) text << ' ' << std::lround(placement.Value(cell / 4 + 1, cell % 4 + 1) * 1e4);
    children.Append(part);
  } else {
    XCAFDoc_ShapeTool::GetComponents(label, children);
  }
  text << '\n';
  for (const TDF_Label& child : children) describe(child, depth + 1, text);
}

}  // namespace

Handle(TDocStd_Document) rig(double unit) {
  Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
  XCAFDoc_DocumentTool::SetLengthUnit(document, unit, UnitsMethods_LengthUnit_Millimeter);
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const auto paint = [&](const TDF_Label& label, double red, double green, double blue) {
    XCAFDoc_DocumentTool::ColorTool(label)->SetColor(label, Quantity_Color(red, green, blue, Quantity_TOC_sRGB),
                                                     XCAFDoc_ColorSurf);
  };
  BRepPrimAPI_MakeBox block(60 / unit, 40 / unit, 30 / unit);
  const TDF_Label base = named(shapes->AddShape(block.Shape()), "Base");
  paint(base, 0.6, 0.6, 0.6);
  paint(shapes->AddSubShape(base, block.TopFace()), 1, 0, 0);
  const TDF_Label peg = named(shapes->AddShape(BRepPrimAPI_MakeBox(10 / unit, 10 / unit, 20 / unit).Shape()), "Peg");
  paint(peg, 0, 1, 0);

  gp_Trsf upright, turned;
  upright.SetTranslationPart(gp_Vec(5, 5, 30) / unit);
  turned.SetRotation(gp::OX(), M_PI / 2);
  turned.SetTranslationPart(gp_Vec(40, 30, 30) / unit);
  const TDF_Label pegs = named(shapes->NewShape(), "Pegs");
  named(shapes->AddComponent(pegs, peg, upright), "left");
  named(shapes->AddComponent(pegs, peg, turned), "right");
  const TDF_Label root = named(shapes->NewShape(), "Rig");
  named(shapes->AddComponent(root, base, TopLoc_Location()), "socle à trous");
  named(shapes->AddComponent(root, pegs, TopLoc_Location()), "on top");
  shapes->UpdateAssemblies();
  return document;
}

std::string treeOf(const Handle(TDocStd_Document) & document) {
  TDF_LabelSequence roots;
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
  std::ostringstream text;
  for (const TDF_Label& root : roots) describe(root, 0, text);
  return text.str();
}

double areaColoured(const Handle(TDocStd_Document) & document, const std::string& colour) {
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  TDF_LabelSequence parts;
  shapes->GetShapes(parts);
  double area = 0;
  for (const TDF_Label& part : parts) {
    TDF_LabelSequence labels;
    XCAFDoc_ShapeTool::GetSubShapes(part, labels);
    for (const TDF_Label& label : labels) {
      const TopoDS_Shape face = XCAFDoc_ShapeTool::GetShape(label);
      if (face.ShapeType() == TopAbs_FACE && shapes->IsSubShape(part, face) && colourOf(label) == colour) {
        area += query::area(face);
      }
    }
  }
  return area;
}

}  // namespace scallop::test
