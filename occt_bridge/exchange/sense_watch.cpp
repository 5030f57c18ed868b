#include "occt_bridge/exchange/sense_watch.h"

#include <BRep_Tool.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include <algorithm>
#include <unordered_map>

#include "occt_bridge/exchange/heal_solids.h"
#include "occt_bridge/exchange/other_side.h"
#include "occt_bridge/exchange/replace_pieces.h"
#include "occt_bridge/query/measures.h"

namespace scallop::exchange {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

const Handle(Geom_Surface) & surfaceOf(const TopoDS_Shape& face) {
  TopLoc_Location ignored;
  return BRep_Tool::Surface(TopoDS::Face(face), ignored);
}

}  // namespace

bool isSphereOrTorus(const Handle(Geom_Surface) & surface) {
  return surface->IsKind(STANDARD_TYPE(Geom_SphericalSurface)) || surface->IsKind(STANDARD_TYPE(Geom_ToroidalSurface));
}

TopoDS_Shape SenseWatch::ProcessShape(const TopoDS_Shape& shape, Standard_Real precision, Standard_Real maxTolerance,
                                      Standard_CString resources, Standard_CString sequence,
                                      Handle(Standard_Transient) & info, const Message_ProgressRange& progress,
                                      Standard_Boolean nonManifold) const {
  // Healing makes new faces, but keeps their surfaces. One that is used both ways round tells nothing.
  std::unordered_map<const Geom_Surface*, TopAbs_Orientation> stated;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    const TopAbs_Orientation sense = face.Current().Orientation();
    const auto entry = stated.emplace(surfaceOf(face.Current()).get(), sense).first;
    if (entry->second != sense) entry->second = TopAbs_INTERNAL;
  }
  TopoDS_Shape healed =
      PerforatedHealing::ProcessShape(shape, precision, maxTolerance, resources, sequence, info, progress, nonManifold);
  for (TopExp_Explorer shell(healed, TopAbs_SHELL); shell.More(); shell.Next()) {
    Shapes kept, turned;
    for (TopExp_Explorer face(shell.Current(), TopAbs_FACE); face.More(); face.Next()) {
      const auto entry = stated.find(surfaceOf(face.Current()).get());
      if (entry == stated.end() || entry->first == nullptr || entry->second == TopAbs_INTERNAL) continue;
      (entry->second == face.Current().Orientation() ? kept : turned).push_back(face.Current());
    }
    const bool isInsideOut = turned.size() > kept.size();
    const std::size_t doubtfulBefore = doubtful_.size();
    for (const TopoDS_Shape& face : isInsideOut ? kept : turned) {
      (isSphereOrTorus(surfaceOf(face)) ? doubtful_ : turned_).push_back(face);
    }
    // The wrong region can make a sound solid seem inside out. Exporters differ on the sense of voids.
    if (isInsideOut && doubtful_.size() == doubtfulBefore && query::count(healed, TopAbs_SHELL) == 1) ++insideOut_;
  }
  return healed;
}

void SenseWatch::conclude(Part& part) const {
  if (insideOut_ > 0) part.warnings.push_back(insideOutWarning(insideOut_));
  if (!turned_.empty()) part.warnings.push_back(turnedWarning(nameFaces(turned_, part.shape)));
  if (doubtful_.empty()) return;
  Shapes rebuilt, left;
  const auto mendFace = [&](const TopoDS_Shape& face) {
    const auto isIt = [&](const TopoDS_Shape& other) { return other.IsPartner(face); };
    if (std::none_of(doubtful_.begin(), doubtful_.end(), isIt)) return face;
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
