// Shells a STEP part with OCCT's own offset, as an application would: read, hollow, write. It checks nothing.
//
//   bench_shell IN OUT OFFSET arc|sharp GLOBAL PRUNE [X Y Z]...
//
// OFFSET is below 0 for an inward wall, GLOBAL and PRUNE are 0 or 1, and each point lies on a face to open.
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRep_Builder.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS_Solid.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <string>
#include <vector>

namespace {

constexpr double kTolerance = 1e-3;
constexpr double kPickRange = 0.05;
constexpr size_t kFirstPoint = 7;

TopoDS_Shape faceAt(const TopoDS_Shape& solid, const gp_Pnt& point) {
  TopoDS_Shape nearest;
  double least = kPickRange;
  for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next()) {
    Bnd_Box box;
    BRepBndLib::Add(face.Current(), box);
    box.Enlarge(kPickRange);
    if (box.IsOut(point)) continue;
    const BRepExtrema_DistShapeShape gap(BRepBuilderAPI_MakeVertex(point).Shape(), face.Current());
    if (!gap.IsDone() || gap.Value() >= least) continue;
    least = gap.Value();
    nearest = face.Current();
  }
  return nearest;
}

// With no face to open, OCCT returns the offset alone.
TopoDS_Shape wallBetween(const TopoDS_Shape& outer, const TopoDS_Shape& inner) {
  TopoDS_Solid wall;
  BRep_Builder().MakeSolid(wall);
  for (TopExp_Explorer shell(outer, TopAbs_SHELL); shell.More(); shell.Next())
    BRep_Builder().Add(wall, shell.Current());
  for (TopExp_Explorer shell(inner, TopAbs_SHELL); shell.More(); shell.Next())
    BRep_Builder().Add(wall, shell.Current().Reversed());
  return wall;
}

TopoDS_Shape shelled(const TopoDS_Shape& solid, const std::vector<std::string>& words) {
  const double offset = std::stod(words[3]);
  const GeomAbs_JoinType join = words[4] == "arc" ? GeomAbs_Arc : GeomAbs_Intersection;
  const bool global = words[5] == "1", prune = words[6] == "1";
  TopTools_ListOfShape open;
  for (size_t i = kFirstPoint; i + 2 < words.size(); i += 3)
    open.Append(faceAt(solid, {std::stod(words[i]), std::stod(words[i + 1]), std::stod(words[i + 2])}));
  if (!open.IsEmpty()) {
    BRepOffsetAPI_MakeThickSolid maker;
    maker.MakeThickSolidByJoin(solid, open, offset, kTolerance, BRepOffset_Skin, global, false, join, prune);
    return maker.Shape();
  }
  BRepOffsetAPI_MakeOffsetShape maker;
  maker.PerformByJoin(solid, offset, kTolerance, BRepOffset_Skin, global, false, join, prune);
  return offset < 0 ? wallBetween(solid, maker.Shape()) : wallBetween(maker.Shape(), solid);
}

// Through a document, since Scallop too keeps names and colours.
bool run(const std::vector<std::string>& words) {
  Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  STEPCAFControl_Reader reader;
  reader.SetGDTMode(false);
  reader.SetViewMode(false);
  if (!reader.Perform(words[1].c_str(), document)) return false;
  TDF_LabelSequence labels;
  shapes->GetShapes(labels);
  for (const TDF_Label& label : labels) {
    if (!XCAFDoc_ShapeTool::IsSimpleShape(label)) continue;
    const TopExp_Explorer solid(XCAFDoc_ShapeTool::GetShape(label), TopAbs_SOLID);
    if (solid.More()) shapes->SetShape(label, shelled(solid.Current(), words));
  }
  shapes->UpdateAssemblies();
  return STEPCAFControl_Writer().Perform(document, words[2].c_str());
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::vector<std::string> words(argv, argv + argc);
    if (words.size() < kFirstPoint) return 2;
    return run(words) ? 0 : 1;
  } catch (...) {
    return 1;
  }
}
