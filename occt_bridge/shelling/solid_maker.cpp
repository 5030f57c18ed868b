#include "occt_bridge/shelling/solid_maker.h"

#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <map>

#include "core/shelling/check/enclosure.h"
#include "core/support/indices.h"
#include "occt_bridge/support/compound.h"

namespace scallop {
namespace {

struct Shell {
  TopoDS_Shell shape;
  MeshPieces mesh;
  double volume = 0;  // below 0 for a void
};

// For each face, the first of those that it is connected to.
Groups groupsOf(const std::vector<TopoDS_Face>& faces) {
  Groups groups(countOf(faces));
  TopTools_DataMapOfShapeInteger faceOfEdge;
  for (int f = 0; f < countOf(faces); ++f)
    for (TopExp_Explorer edge(faces[f], TopAbs_EDGE); edge.More(); edge.Next()) {
      if (const int* other = faceOfEdge.Seek(edge.Current())) groups.join(f, *other);
      faceOfEdge.Bind(edge.Current(), f);
    }
  return groups;
}

std::map<int, Shell> shellsOf(const std::vector<MeshedFaces>& sets) {
  std::vector<TopoDS_Face> faces;
  for (const MeshedFaces& set : sets) append(faces, set.faces);
  Groups groups = groupsOf(faces);
  std::map<int, Shell> shells;
  for (int f = 0; f < countOf(faces); ++f) {
    if (faces[f].IsNull()) continue;
    TopoDS_Shell& shell = shells[groups.of(f)].shape;
    if (shell.IsNull()) BRep_Builder().MakeShell(shell);
    BRep_Builder().Add(shell, faces[f]);
    shell.Closed(true);
  }
  int f = 0;
  for (const MeshedFaces& set : sets)
    for (const std::vector<Triangle>& mesh : set.meshes) {
      const int group = groups.of(f);
      if (faces[f++].IsNull() || mesh.empty()) continue;
      Shell& shell = shells[group];
      shell.mesh.push_back(&mesh);
      shell.volume += coneVolume(mesh, shell.mesh.front()->front().a) * (set.isReversed ? -1 : 1);
    }
  return shells;
}

bool encloses(const Shell& outer, const Shell& hollow) {
  if (outer.volume <= -hollow.volume) return false;
  const Triangle& any = hollow.mesh.front()->front();
  return enclosedBy(outer.mesh, {(any.a + any.b + any.c) / 3}).front();
}

}  // namespace

TopoDS_Shape makeSolids(const std::vector<MeshedFaces>& sets, double leastVolume) {
  std::vector<Shell> outers, voids;
  for (auto& [group, shell] : shellsOf(sets))
    if (std::abs(shell.volume) >= leastVolume) (shell.volume > 0 ? outers : voids).push_back(std::move(shell));
  if (outers.empty()) return {};
  std::stable_sort(outers.begin(), outers.end(), [](const Shell& a, const Shell& b) { return a.volume > b.volume; });

  std::vector<TopoDS_Shape> solids;
  solids.reserve(outers.size());
  for (const Shell& outer : outers) solids.push_back(solidOf(outer.shape));
  for (const Shell& hollow : voids) {
    int owner = countOf(outers) - 1;
    while (owner > 0 && !encloses(outers[owner], hollow)) --owner;
    BRep_Builder().Add(solids[owner], hollow.shape);
  }
  return bundleOf(solids);
}

}  // namespace scallop
