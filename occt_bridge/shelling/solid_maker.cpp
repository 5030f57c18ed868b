#include "occt_bridge/shelling/solid_maker.h"

#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <map>

#include "core/geometry/enclosure.h"
#include "core/geometry/indices.h"

namespace scallop {
namespace {

struct Shell {
  TopoDS_Shell shape;
  std::vector<Triangle> mesh;
  double volume = 0;  // below 0 for a void
};

std::vector<Shell> shellsOf(const std::vector<TopoDS_Face>& faces, const std::vector<Triangle>& mesh) {
  Groups groups(countOf(faces));
  TopTools_DataMapOfShapeInteger faceOfEdge;
  for (int f = 0; f < countOf(faces); ++f)
    for (TopExp_Explorer edge(faces[f], TopAbs_EDGE); edge.More(); edge.Next()) {
      if (const int* other = faceOfEdge.Seek(edge.Current())) groups.join(f, *other);
      faceOfEdge.Bind(edge.Current(), f);
    }
  const BRep_Builder builder;
  std::map<int, Shell> byGroup;
  for (int f = 0; f < countOf(faces); ++f) {
    TopoDS_Shell& shell = byGroup[groups.of(f)].shape;
    if (shell.IsNull()) builder.MakeShell(shell);
    builder.Add(shell, faces[f]);
  }
  for (const Triangle& triangle : mesh) byGroup[groups.of(triangle.face)].mesh.push_back(triangle);
  std::vector<Shell> shells;
  for (auto& [group, shell] : byGroup) {
    shell.shape.Closed(true);
    shell.volume = volumeWithin(shell.mesh);
    shells.push_back(std::move(shell));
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
  const Triangle& any = hollow.mesh.front();
  return outer.volume > -hollow.volume && enclosedBy(outer.mesh, {(any.a + any.b + any.c) / 3}).front();
}

}  // namespace

TopoDS_Shape makeSolids(const std::vector<TopoDS_Face>& faces, const std::vector<Triangle>& mesh, double leastVolume) {
  std::vector<Shell> outers, voids;
  for (Shell& shell : shellsOf(faces, mesh))
    if (std::abs(shell.volume) >= leastVolume) (shell.volume > 0 ? outers : voids).push_back(std::move(shell));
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
