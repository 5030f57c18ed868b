#include "occt_bridge/shelling/solid_maker.h"

#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <map>

#include "core/geometry/indices.h"

namespace scallop {
namespace {

struct Shell {
  TopoDS_Shell shape;
  double volume = 0;  // below 0 for a void
};

std::vector<Shell> shellsOf(const std::vector<TopoDS_Face>& faces) {
  Groups groups(countOf(faces));
  TopTools_DataMapOfShapeInteger faceOfEdge;
  for (int f = 0; f < countOf(faces); ++f)
    for (TopExp_Explorer edge(faces[f], TopAbs_EDGE); edge.More(); edge.Next()) {
      if (const int* other = faceOfEdge.Seek(edge.Current())) groups.join(f, *other);
      faceOfEdge.Bind(edge.Current(), f);
    }
  const BRep_Builder builder;
  std::map<int, TopoDS_Shell> byGroup;
  for (int f = 0; f < countOf(faces); ++f) {
    TopoDS_Shell& shell = byGroup[groups.of(f)];
    if (shell.IsNull()) builder.MakeShell(shell);
    builder.Add(shell, faces[f]);
  }
  std::vector<Shell> shells;
  for (auto& [group, shell] : byGroup) {
    shell.Closed(true);
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shell, properties);
    shells.push_back({shell, properties.Mass()});
  }
  return shells;
}

TopoDS_Solid solidOf(const TopoDS_Shell& shell) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  return solid;
}

bool encloses(const Shell& outer, const Shell& hollow) {
  const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(hollow.shape, TopAbs_VERTEX).Current()));
  return outer.volume > -hollow.volume && BRepClass3d_SolidClassifier(solidOf(outer.shape), point, Precision::Confusion()).State() != TopAbs_OUT;
}

}  // namespace

TopoDS_Shape makeSolids(const std::vector<TopoDS_Face>& faces, double leastVolume) {
  std::vector<Shell> outers, voids;
  for (const Shell& shell : shellsOf(faces))
    if (std::abs(shell.volume) >= leastVolume) (shell.volume > 0 ? outers : voids).push_back(shell);
  if (outers.empty()) return {};
  std::stable_sort(outers.begin(), outers.end(), [](const Shell& a, const Shell& b) { return a.volume > b.volume; });

  const BRep_Builder builder;
  std::vector<TopoDS_Solid> solids;
  solids.reserve(outers.size());
  for (const Shell& outer : outers) solids.push_back(solidOf(outer.shape));
  for (const Shell& hollow : voids) {
    int owner = countOf(outers) - 1;
    while (owner > 0 && !encloses(outers[owner], hollow)) --owner;
    builder.Add(solids[owner], hollow.shape);
  }
  if (solids.size() == 1) return solids.front();
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const TopoDS_Solid& solid : solids) builder.Add(compound, solid);
  return compound;
}

}  // namespace scallop
