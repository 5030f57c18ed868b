#include "occt_bridge/document/reshape.h"

#include <TNaming_Builder.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <XCAFDoc_Area.hxx>
#include <XCAFDoc_Centroid.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_LayerTool.hxx>
#include <XCAFDoc_ShapeMapTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFDoc_VisMaterialTool.hxx>
#include <XCAFDoc_Volume.hxx>

#include <algorithm>
#include <utility>

namespace scallop::document {
namespace {

TDF_LabelSequence usersOf(const TDF_Label& label) {
  TDF_LabelSequence users;
  XCAFDoc_ShapeTool::GetUsers(label, users);
  return users;
}

// The volume, area and centroid that a file states, here and in every assembly above.
void forgetMeasures(const TDF_Label& label) {
  for (const Standard_GUID& id : {XCAFDoc_Volume::GetID(), XCAFDoc_Area::GetID(), XCAFDoc_Centroid::GetID()}) {
    label.ForgetAttribute(id);
  }
  for (const TDF_Label& user : usersOf(label)) forgetMeasures(user);
  if (XCAFDoc_ShapeTool::IsComponent(label)) forgetMeasures(label.Father());
}

// What a face, or a group of faces, has become in `shape`.
TopTools_ListOfShape imagesOf(const TopoDS_Shape& old, const TopoDS_Shape& shape, const FaceMap& map) {
  if (old.ShapeType() >= TopAbs_FACE) return map.IsBound(old) ? map(old) : TopTools_ListOfShape();
  TopTools_IndexedMapOfShape faces;
  for (TopExp_Explorer face(old, TopAbs_FACE); face.More(); face.Next()) {
    faces.Add(face.Current());
    for (const TopoDS_Shape& image : imagesOf(face.Current(), shape, map)) faces.Add(image);
  }
  TopTools_ListOfShape groups;
  for (TopExp_Explorer group(shape, std::max(old.ShapeType(), TopAbs_SOLID)); group.More(); group.Next()) {
    TopExp_Explorer face(group.Current(), TopAbs_FACE);
    while (face.More() && !faces.Contains(face.Current())) face.Next();
    if (face.More()) groups.Append(group.Current());
  }
  return groups;
}

}  // namespace

void addImage(FaceMap& map, const TopoDS_Shape& face, const TopoDS_Shape& image) {
  if (!map.IsBound(face)) map.Bind(face, {});
  map(face).Append(image);
}

void reshape(const TDF_Label& part, const TopoDS_Shape& shape, const FaceMap& map) {
  const TopoDS_Shape own = asPartShape(shape);
  TDF_LabelSequence labels;
  XCAFDoc_ShapeTool::GetSubShapes(part, labels);
  // This index of sub-shapes keeps no backup, so an undo restores it only if it is replaced whole.
  part.ForgetAttribute(XCAFDoc_ShapeMapTool::GetID());
  XCAFDoc_DocumentTool::ShapeTool(part)->SetShape(part, own);
  forgetMeasures(part);

  TopTools_IndexedMapOfShape present;
  TopExp::MapShapes(own, present);
  TopTools_MapOfShape labelled;
  for (const TDF_Label& label : labels) {
    const TopoDS_Shape old = XCAFDoc_ShapeTool::GetShape(label);
    if (present.Contains(old)) continue;
    bool taken = false;
    for (const TopoDS_Shape& image : imagesOf(old, own, map)) {
      if (!present.Contains(image) || !labelled.Add(image)) continue;
      if (image.IsSame(own)) {
        copyLooks(label, part);
      } else if (!std::exchange(taken, true)) {
        TNaming_Builder(label).Generated(image);
      } else {
        const TDF_Label twin = labelOf(part, image);
        copyLooks(label, twin);
        if (const std::string name = nameOf(label); !name.empty() && image.ShapeType() == TopAbs_SOLID) {
          setName(twin, name);
        }
      }
    }
    if (!taken) label.ForgetAllAttributes();
  }
}

void removePart(const TDF_Label& part) {
  forgetMeasures(part);
  for (const TDF_Label& user : usersOf(part)) {
    const bool isComponent = XCAFDoc_ShapeTool::IsComponent(user);
    user.ForgetAllAttributes();
    if (isComponent && XCAFDoc_ShapeTool::NbComponents(user.Father()) == 0) removePart(user.Father());
  }
  part.ForgetAllAttributes();
}

void substitute(const TDF_Label& placeholder, const TDF_Label& content) {
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(placeholder);
  if (XCAFDoc_ShapeTool::IsFree(placeholder)) {
    shapes->AddComponent(placeholder, content, TopLoc_Location());
    return;
  }
  if (const std::string name = nameOf(placeholder); !name.empty()) setName(content, name);
  copyLooks(placeholder, content);
  while (!XCAFDoc_ShapeTool::IsFree(placeholder)) {
    // A new component comes last, so the later ones are made anew too, to keep their order.
    const TDF_Label first = usersOf(placeholder).First(), assembly = first.Father();
    TDF_LabelSequence components;
    XCAFDoc_ShapeTool::GetComponents(assembly, components);
    for (const TDF_Label& old : components) {
      TDF_Label referred;
      if (old.Tag() < first.Tag() || !XCAFDoc_ShapeTool::GetReferredShape(old, referred)) continue;
      const TDF_Label component = shapes->AddComponent(assembly, referred == placeholder ? content : referred,
                                                       XCAFDoc_ShapeTool::GetLocation(old));
      if (const std::string name = nameOf(old); !name.empty()) setName(component, name);
      copyLooks(old, component);
      old.ForgetAllAttributes();
    }
  }
  placeholder.ForgetAllAttributes();
}

void updateAssemblies(const Document& document) {
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->UpdateAssemblies();
}

void apply(const Document& document, const std::vector<PartChange>& changes) {
  for (const PartChange& change : changes) {
    change.shape.IsNull() ? removePart(change.part) : reshape(change.part, change.shape, change.faces);
  }
  updateAssemblies(document);
}

void copyLooks(const TDF_Label& from, const TDF_Label& to) {
  const Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(to);
  for (const XCAFDoc_ColorType type : {XCAFDoc_ColorGen, XCAFDoc_ColorSurf, XCAFDoc_ColorCurv}) {
    if (TDF_Label colour; XCAFDoc_ColorTool::GetColor(from, type, colour)) colours->SetColor(to, colour, type);
  }
  if (!colours->IsVisible(from)) colours->SetVisibility(to, false);
  if (TDF_Label material; XCAFDoc_VisMaterialTool::GetShapeMaterial(from, material)) {
    XCAFDoc_DocumentTool::VisMaterialTool(to)->SetShapeMaterial(to, material);
  }
  const Handle(XCAFDoc_LayerTool) layerTool = XCAFDoc_DocumentTool::LayerTool(to);
  TDF_LabelSequence layers;
  layerTool->GetLayers(from, layers);
  for (const TDF_Label& layer : layers) layerTool->SetLayer(to, layer);
}

TDF_Label labelOf(const TDF_Label& part, const TopoDS_Shape& subShape) {
  if (subShape.IsSame(XCAFDoc_ShapeTool::GetShape(part))) return part;
  TDF_Label label;
  XCAFDoc_DocumentTool::ShapeTool(part)->AddSubShape(part, subShape, label);
  if (label.IsNull()) throw Standard_NoSuchObject("the shape is not in the part");
  return label;
}

}  // namespace scallop::document
