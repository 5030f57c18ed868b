#include "scene.h"

#include <AIS_DisplayMode.hxx>
#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Graphic3d_ClipPlane.hxx>
#include <Prs3d_LineAspect.hxx>
#include <Prs3d_ShadingAspect.hxx>
#include <StdSelect_BRepOwner.hxx>
#include <TDF_Tool.hxx>
#include <TDataStd_Name.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFPrs_AISObject.hxx>
#include <XCAFPrs_Style.hxx>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace viewer {
namespace {

constexpr double kDeflectionOfSize = 5e-4;
constexpr double kAngularDeflection = 0.2;  // radians

Quantity_Color srgb(double red, double green, double blue) { return {red, green, blue, Quantity_TOC_sRGB}; }

bool hasFaces(const TopoDS_Shape& shape) { return TopExp_Explorer(shape, TopAbs_FACE).More(); }

// One place at which a part stands, in the colour that it inherits there.
class PartObject : public XCAFPrs_AISObject {
 public:
  PartObject(const TDF_Label& part, TopLoc_Location placement, const Quantity_Color& colour)
      : XCAFPrs_AISObject(part), placement_(std::move(placement)), colour_(colour) {
    SetLocalTransformation(placement_.Transformation());
    // A mesh does not say which of its edges are sharp, and smooth shading would round them all.
    const TopExp_Explorer face(XCAFDoc_ShapeTool::GetShape(part), TopAbs_FACE);
    if (face.More() && !BRep_Tool::IsGeometric(TopoDS::Face(face.Current()))) {
      Attributes()->SetupOwnShadingAspect();
      Attributes()->ShadingAspect()->Aspect()->SetShadingModel(Graphic3d_TOSM_FACET);
    }
  }

  const TopLoc_Location& placement() const { return placement_; }

 protected:
  void DefaultStyle(XCAFPrs_Style& style) const override {
    style.SetColorSurf(colour_);
    style.SetColorCurv(srgb(0.2, 0.24, 0.3));
  }

 private:
  TopLoc_Location placement_;
  Quantity_Color colour_;
};

// Empty for a name that OCCT made up.
std::string nameOf(const TDF_Label& label) {
  Handle(TDataStd_Name) attribute;
  if (!label.FindAttribute(TDataStd_Name::GetID(), attribute)) return {};
  const std::string name = TCollection_AsciiString(attribute->Get()).ToCString();
  const bool isMadeUp =
      name.rfind("=>", 0) == 0 || name.rfind("Open CASCADE STEP", 0) == 0 || name == "SOLID" || name == "COMPOUND";
  return isMadeUp ? std::string() : name;
}

std::optional<Quantity_Color> colourOf(const TDF_Label& label, bool isSurface) {
  const Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(label);
  Quantity_Color colour;
  const bool isSet = colours->GetColor(label, isSurface ? XCAFDoc_ColorSurf : XCAFDoc_ColorCurv, colour) ||
                     colours->GetColor(label, XCAFDoc_ColorGen, colour);
  return isSet ? std::optional(colour) : std::nullopt;
}

// A face that has a mesh may be on show, and the UI thread reading it.
TopoDS_Shape unmeshed(const TopoDS_Shape& shape) {
  if (!hasFaces(shape)) return shape;
  TopoDS_Compound faces;
  BRep_Builder().MakeCompound(faces);
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    TopLoc_Location location;
    if (BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location).IsNull())
      BRep_Builder().Add(faces, face.Current());
  }
  return faces;
}

// Each part has its own, so that the caps of neighbours differ in colour.
Handle(Graphic3d_ClipPlane) sectionPlane(int part) {
  const std::array colours{srgb(0.72, 0.42, 0.3), srgb(1, 0.5, 0.15), srgb(0.96, 0.76, 0.5)};
  Handle(Graphic3d_ClipPlane) plane = new Graphic3d_ClipPlane;
  plane->SetCapping(true);
  plane->SetCappingColor(colours.at(part % colours.size()));
  plane->SetOn(false);
  return plane;
}

void styleHighlight(const Handle(Prs3d_Drawer) & style, const Quantity_Color& colour) {
  const Handle(Prs3d_ShadingAspect) shading = new Prs3d_ShadingAspect;
  shading->SetMaterial(Graphic3d_NameOfMaterial_Plastified);
  shading->SetColor(colour);
  style->SetColor(colour);
  style->SetDisplayMode(AIS_Shaded);
  style->SetBasicFillAreaAspect(shading->Aspect());
}

}  // namespace

void meshForDisplay(const std::vector<TDF_Label>& labels) {
  for (const TDF_Label& label : labels) {
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(label);
    try {
      Bnd_Box box;
      BRepBndLib::Add(shape, box);
      if (box.IsVoid()) continue;
      const BRepMesh_IncrementalMesh mesher(unmeshed(shape), kDeflectionOfSize * std::sqrt(box.SquareExtent()),
                                            /*isRelative=*/false, kAngularDeflection, /*isInParallel=*/true);
    } catch (const Standard_Failure&) {
      // OCCT draws a face that has no mesh as a wire frame.
    }
  }
}

std::vector<TDF_Label> rootsOf(const Handle(TDocStd_Document) & document) {
  TDF_LabelSequence roots;
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
  return {roots.cbegin(), roots.cend()};
}

Scene::Scene(Handle(AIS_InteractiveContext) context) : context_(std::move(context)) {
  const Handle(Prs3d_Drawer)& drawer = context_->DefaultDrawer();
  drawer->SetAutoTriangulation(false);
  drawer->WireAspect()->SetWidth(1.5);
  drawer->SetFaceBoundaryDraw(true);
  drawer->SetFaceBoundaryAspect(new Prs3d_LineAspect(srgb(0.2, 0.24, 0.3), Aspect_TOL_SOLID, 1));
  drawer->SetFaceBoundaryUpperContinuity(GeomAbs_C2);
  styleHighlight(context_->HighlightStyle(Prs3d_TypeOfHighlight_LocalDynamic), srgb(1, 0.92, 0.62));
  styleHighlight(context_->HighlightStyle(Prs3d_TypeOfHighlight_LocalSelected), srgb(1, 0.8, 0.1));
  styleHighlight(context_->HighlightStyle(Prs3d_TypeOfHighlight_Selected), srgb(0.45, 0.68, 1));
  // Above a selected part.
  context_->HighlightStyle(Prs3d_TypeOfHighlight_LocalSelected)->SetZLayer(Graphic3d_ZLayerId_Top);
}

void Scene::add(const TDF_Label& label, int parent, const TopLoc_Location& above,
                std::optional<Quantity_Color> colour) {
  TDF_Label definition = label;
  XCAFDoc_ShapeTool::GetReferredShape(label, definition);
  const TopLoc_Location placement = definition == label ? above : above * XCAFDoc_ShapeTool::GetLocation(label);
  Node node;
  node.shape = XCAFDoc_ShapeTool::GetShape(definition).Moved(placement, false);
  if (node.shape.IsNull()) return;
  TCollection_AsciiString entry;
  TDF_Tool::Entry(label, entry);
  node.id = (parent < 0 ? "" : nodes_[parent].id) + "/" + entry.ToCString();
  node.name = nameOf(definition).empty() ? nameOf(label) : nameOf(definition);
  node.parent = parent;
  for (const TDF_Label& source : {definition, label}) {
    if (const auto own = colourOf(source, hasFaces(node.shape))) colour = own;
  }
  TDF_LabelSequence components;
  if (!XCAFDoc_ShapeTool::GetComponents(definition, components)) {
    node.colour = colour.value_or(srgb(0.78, 0.84, 0.92));
    node.object = new PartObject(definition, placement, *node.colour);
  }
  const int index = static_cast<int>(nodes_.size());
  nodes_.push_back(node);
  for (const TDF_Label& component : components) add(component, index, placement, colour);
}

void Scene::show(const Handle(TDocStd_Document) & document) {
  clearSelectedFaces();
  highlight({});
  setMarks({});
  std::map<std::string, Node> stale;
  for (const Node& node : std::exchange(nodes_, {})) stale[node.id] = node;
  faces_.Clear();
  for (const TDF_Label& root : rootsOf(document)) {
    add(root, -1, {}, std::nullopt);
    TopExp::MapShapes(XCAFDoc_ShapeTool::GetShape(root), TopAbs_FACE, faces_);
  }
  int parts = 0;
  for (Node& node : nodes_) {
    if (node.object.IsNull()) continue;
    ++parts;
    const bool isSurface = hasFaces(node.shape);
    if (isSurface) BRepBndLib::Add(node.shape, node.bounds);
    if (Node& old = stale[node.id]; !old.object.IsNull() && old.shape.IsEqual(node.shape)) {
      node.object = std::exchange(old.object, nullptr);
      continue;
    }
    node.object->AddClipPlane(sectionPlane(parts));
    context_->Display(node.object, AIS_Shaded, isSurface ? AIS_Shape::SelectionMode(TopAbs_FACE) : -1, false);
  }
  for (const auto& entry : stale) context_->Remove(entry.second.object, false);
}

void Scene::setVisible(int node, bool visible) {
  const Handle(AIS_InteractiveObject)& object = nodes_[node].object;
  if (object.IsNull() || context_->IsDisplayed(object) == visible) return;
  if (!visible) return context_->Erase(object, false);
  context_->Display(object, AIS_Shaded, hasFaces(nodes_[node].shape) ? AIS_Shape::SelectionMode(TopAbs_FACE) : -1,
                    false);
}

std::vector<TopoDS_Shape> Scene::selectedFaces() const {
  std::vector<TopoDS_Shape> faces;
  for (const Handle(SelectMgr_EntityOwner) & selected : context_->Selection()->Objects()) {
    const auto owner = Handle(StdSelect_BRepOwner)::DownCast(selected);
    const auto* part = dynamic_cast<const PartObject*>(selected->Selectable().get());
    if (!owner.IsNull() && part != nullptr) faces.push_back(owner->Shape().Moved(part->placement(), false));
  }
  return faces;
}

std::vector<int> Scene::selectedFaceNumbers() const {
  std::vector<int> numbers;
  for (const TopoDS_Shape& face : selectedFaces()) numbers.push_back(faces_.FindIndex(face));
  std::sort(numbers.begin(), numbers.end());
  return numbers;
}

void Scene::clearSelectedFaces() {
  context_->ClearSelected(false);
  context_->ClearDetected(false);
}

void Scene::highlight(const std::set<int>& nodes) {
  for (int index = 0; index < static_cast<int>(nodes_.size()); ++index) {
    const Handle(AIS_InteractiveObject)& object = nodes_[index].object;
    if (object.IsNull()) continue;
    int above = index;
    while (above >= 0 && nodes.count(above) == 0) above = nodes_[above].parent;
    if (above >= 0 && context_->IsDisplayed(object)) {
      context_->MainPrsMgr()->Color(object, context_->SelectionStyle(), AIS_Shaded);
    } else {
      context_->MainPrsMgr()->Unhighlight(object);
    }
  }
}

void Scene::setMarks(const std::vector<Handle(AIS_InteractiveObject)>& marks) {
  for (const Handle(AIS_InteractiveObject) & mark : std::exchange(marks_, marks)) context_->Remove(mark, false);
  for (const Handle(AIS_InteractiveObject) & mark : marks_) {
    context_->Display(mark, mark->HasDisplayMode() ? mark->DisplayMode() : 0, /*theSelectionMode=*/-1, false);
  }
}

void Scene::setSection(const std::optional<gp_Dir>& direction, double share) {
  Bnd_Box bounds;
  for (const Node& node : nodes_) {
    if (!node.object.IsNull() && context_->IsDisplayed(node.object)) bounds.Add(node.bounds);
  }
  const bool isOn = direction && !bounds.IsVoid();
  for (const Node& node : nodes_) {
    if (node.object.IsNull()) continue;
    const Handle(Graphic3d_ClipPlane)& plane = node.object->ClipPlanes()->First();
    plane->SetOn(isOn);
    if (!isOn) continue;
    const gp_XYZ point = bounds.CornerMin().XYZ() * (1 - share) + bounds.CornerMax().XYZ() * share;
    plane->SetEquation(gp_Pln(point, direction->Reversed()));
  }
}

}  // namespace viewer
