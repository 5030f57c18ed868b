#include "occt_bridge/document/document.h"

#include <Standard_GUID.hxx>
#include <TDataStd_Name.hxx>
#include <TDataStd_Real.hxx>
#include <TopAbs.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::document {
namespace {

constexpr const char* kFileUnitId = "7b0c6f0e-52d1-4c0b-9a57-3e1f5ca110b1";

void collect(const TDF_Label& label, Occurrence above, std::vector<Occurrence>& occurrences) {
  for (const TDF_Label& outer : above.path) {
    if (outer == label) throw FailureError(FailureCode::unreadableInput, "an assembly contains itself");
  }
  TDF_LabelSequence below;
  if (TDF_Label referred; XCAFDoc_ShapeTool::GetReferredShape(label, referred)) {
    above.placement = above.placement * XCAFDoc_ShapeTool::GetLocation(label);
    below.Append(referred);
  } else if (!XCAFDoc_ShapeTool::GetComponents(label, below)) {
    above.part = label;
    if (!XCAFDoc_ShapeTool::GetShape(label).IsNull()) occurrences.push_back(std::move(above));
    return;
  }
  above.path.push_back(label);
  for (const TDF_Label& child : below) collect(child, above, occurrences);
}

bool isMadeUp(const std::string& name) {
  TopAbs_ShapeEnum type = TopAbs_SHAPE;
  const bool namesType = TopAbs::ShapeTypeFromString(name.c_str(), type) && name == TopAbs::ShapeTypeToString(type);
  return namesType || name == "ASSEMBLY" || name.rfind("=>[", 0) == 0 || name.rfind("Open CASCADE STEP trans", 0) == 0;
}

}  // namespace

TopoDS_Shape Occurrence::shape() const { return XCAFDoc_ShapeTool::GetShape(part).Moved(placement, false); }

Document newDocument() {
  Document document = new TDocStd_Document("BinXCAF");
  XCAFDoc_DocumentTool::Set(document->Main());
  XCAFDoc_DocumentTool::SetLengthUnit(document, 1, UnitsMethods_LengthUnit_Millimeter);
  return document;
}

Document documentOf(const TopoDS_Shape& shape) {
  Document document = newDocument();
  if (!shape.IsNull()) addPart(document, shape, "Part");
  return document;
}

TDF_Label addPart(const Document& document, const TopoDS_Shape& shape, const std::string& name) {
  const TDF_Label part = XCAFDoc_DocumentTool::ShapeTool(document->Main())
                             ->AddShape(asPartShape(shape), /*makeAssembly=*/false, /*makePrepare=*/false);
  setName(part, name);
  return part;
}

TDF_LabelSequence rootsOf(const Document& document) {
  TDF_LabelSequence roots;
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
  return roots;
}

TopoDS_Shape shapeOf(const Document& document) {
  std::vector<TopoDS_Shape> shapes;
  for (const TDF_Label& root : rootsOf(document)) {
    if (const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(root); !shape.IsNull()) shapes.push_back(shape);
  }

  return bundleOf(shapes);
}

std::vector<Occurrence> occurrencesOf(const Document& document) {
  std::vector<Occurrence> occurrences;
  for (const TDF_Label& root : rootsOf(document)) collect(root, {}, occurrences);
  return occurrences;
}

std::string nameOf(const TDF_Label& label) {
  Handle(TDataStd_Name) attribute;
  if (!label.FindAttribute(TDataStd_Name::GetID(), attribute)) return {};
  const std::string name = TCollection_AsciiString(attribute->Get()).ToCString();
  return isMadeUp(name) ? std::string() : name;
}

void setName(const TDF_Label& label, const std::string& name) {
  TDataStd_Name::Set(label, TCollection_ExtendedString(name.c_str(), /*isMultiByte=*/true));
}

double modelUnit(const Document& document) {
  double millimetres = 1;
  XCAFDoc_DocumentTool::GetLengthUnit(document, millimetres, UnitsMethods_LengthUnit_Millimeter);
  return millimetres;
}

double fileUnit(const Document& document) {
  Handle(TDataStd_Real) unit;
  return document->Main().FindAttribute(Standard_GUID(kFileUnitId), unit) ? unit->Get() : modelUnit(document);
}

void setFileUnit(const Document& document, double millimetres) {
  TDataStd_Real::Set(document->Main(), Standard_GUID(kFileUnitId), millimetres);
}

TopoDS_Shape asPartShape(const TopoDS_Shape& shape) {
  return shape.Location().IsIdentity() ? shape : compoundOf({shape});
}

}  // namespace scallop::document
