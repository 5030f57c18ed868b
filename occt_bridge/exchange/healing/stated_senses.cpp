#include "occt_bridge/exchange/healing/stated_senses.h"

#include <BRep_Tool.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include <algorithm>
#include <set>

#include "occt_bridge/exchange/healing/heal_solids.h"
#include "occt_bridge/exchange/healing/other_side.h"
#include "occt_bridge/exchange/healing/replace_pieces.h"

namespace scallop::exchange {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

const Handle(Geom_Surface) & surfaceOf(const TopoDS_Shape& face) {
  TopLoc_Location ignored;
  return BRep_Tool::Surface(TopoDS::Face(face), ignored);
}

// On these, a wire bounds a face on either side of it.
bool isSphereOrTorus(const Handle(Geom_Surface) & surface) {
  return surface->IsKind(STANDARD_TYPE(Geom_SphericalSurface)) || surface->IsKind(STANDARD_TYPE(Geom_ToroidalSurface));
}

}  // namespace

struct StatedSenses::Turned {
  Shapes faces;     // against the other faces of their shell
  Shapes doubtful;  // likewise, on a sphere or a torus
  int solids = 0;
};

void StatedSenses::add(const TopoDS_Shape& faces, bool isForward) {
  for (TopExp_Explorer face(faces, TopAbs_FACE); face.More(); face.Next()) {
    surfaces_.push_back(surfaceOf(face.Current()));
    if (surfaces_.back().IsNull()) continue;
    std::optional<bool>& stated = isForward_.emplace(surfaces_.back().get(), isForward).first->second;
    if (stated != isForward) stated.reset();
  }
}

std::optional<bool> StatedSenses::isAsStated(const TopoDS_Shape& face) const {
  const auto entry = isForward_.find(surfaceOf(face).get());
  if (entry == isForward_.end() || !entry->second) return std::nullopt;
  return *entry->second == (face.Orientation() == TopAbs_FORWARD);
}

void StatedSenses::compare(const TopoDS_Shape& shell, bool hasVoids, Turned& turned) const {
  Shapes agreeing, opposed;
  for (TopExp_Explorer face(shell, TopAbs_FACE); face.More(); face.Next()) {
    if (const std::optional<bool> agrees = isAsStated(face.Current()))
      (*agrees ? agreeing : opposed).push_back(face.Current());
  }
  const bool isInsideOut = opposed.size() > agreeing.size();
  const std::size_t doubtfulBefore = turned.doubtful.size();
  for (const TopoDS_Shape& face : isInsideOut ? agreeing : opposed)
    (isSphereOrTorus(surfaceOf(face)) ? turned.doubtful : turned.faces).push_back(face);
  // The wrong region can make a sound solid seem inside out. Exporters differ on the sense of voids.
  if (isInsideOut && turned.doubtful.size() == doubtfulBefore && !hasVoids) ++turned.solids;
}

void StatedSenses::enforce(Part& part) const {
  if (isForward_.empty()) return;
  Turned turned;
  std::set<const TopoDS_TShape*> seen;
  for (const TopAbs_ShapeEnum type : {TopAbs_SOLID, TopAbs_SHELL}) {
    for (TopExp_Explorer body(part.shape, type); body.More(); body.Next()) {
      const bool hasVoids = type == TopAbs_SOLID && body.Current().NbChildren() > 1;
      for (TopExp_Explorer shell(body.Current(), TopAbs_SHELL); shell.More(); shell.Next())
        if (seen.insert(shell.Current().TShape().get()).second) compare(shell.Current(), hasVoids, turned);
    }
  }
  if (turned.solids > 0) part.warnings.push_back(insideOutWarning(turned.solids));
  if (!turned.faces.empty()) part.warnings.push_back(turnedWarning(nameFaces(turned.faces, part.shape)));
  if (turned.doubtful.empty()) return;
  Shapes rebuilt, left;
  const auto mendFace = [&](const TopoDS_Shape& face) {
    const auto isIt = [&](const TopoDS_Shape& other) { return other.IsPartner(face); };
    if (std::none_of(turned.doubtful.begin(), turned.doubtful.end(), isIt)) return face;
    const std::optional<TopoDS_Face> other = smallerSideOf(TopoDS::Face(face.Oriented(TopAbs_FORWARD)));
    (other ? rebuilt : left).push_back(other ? *other : face);
    return other ? other->Composed(face.Orientation()) : face;
  };
  part.shape = withPiecesReplaced(part.shape, TopAbs_FACE, mendFace);
  if (!rebuilt.empty()) {
    part.shape = withPiecesReplaced(part.shape, TopAbs_SOLID, rightSideOut);
    part.warnings.push_back("rebuilt " + nameFaces(rebuilt, part.shape) +
                            " as the file states it: Open CASCADE had taken the rest of the sphere instead");
  }
  if (left.empty()) return;
  part.warnings.push_back(
      "Open CASCADE turned " + nameFaces(left, part.shape) +
      " against the file, and may have taken the wrong part of a sphere or torus; check the volume");
}

}  // namespace scallop::exchange
