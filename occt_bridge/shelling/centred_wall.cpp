#include "occt_bridge/shelling/centred_wall.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>

#include "core/support/indices.h"
#include "occt_bridge/exchange/healing/sew_solids.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/query/volume.h"
#include "occt_bridge/shelling/refusal.h"
#include "occt_bridge/support/compound.h"

namespace scallop {
namespace {

using shelling::Request;
using FacePairs = std::vector<std::pair<TopoDS_Shape, TopoDS_Face>>;

// Of the wall's volume. It is there to catch a Boolean that has lost or kept a piece.
constexpr double kVolumeError = 1e-3;

TopoDS_Shape nested(const TopoDS_Shape& outer, const TopoDS_Shape& inner) {
  std::vector<TopoDS_Shape> shells;
  for (TopExp_Explorer shell(compoundOf({outer, inner}), TopAbs_SHELL); shell.More(); shell.Next())
    shells.push_back(shell.Current());
  return bundleOf(exchange::solidsOf(shells));
}

void follow(BRepAlgoAPI_Cut& cut, FacePairs& pairs) {
  FacePairs images;
  for (const auto& [source, face] : pairs) {
    if (cut.IsDeleted(face)) continue;
    const TopTools_ListOfShape& pieces = cut.Modified(face);
    if (pieces.IsEmpty()) images.emplace_back(source, face);
    for (const TopoDS_Shape& piece : pieces) images.emplace_back(source, TopoDS::Face(piece));
  }
  pairs = std::move(images);
}

// The two meet only in the opened faces, where they have the same surfaces.
void cutOpen(SolidOutcome& wall, const TopoDS_Shape& inner) {
  BRepAlgoAPI_Cut cut(wall.shape, inner);
  if (!cut.IsDone()) throw refusal(FailureCode::geometryFailed, "the two halves of the wall cannot be joined");
  const TopTools_IndexedMapOfShape solids = query::subShapes(cut.Shape(), TopAbs_SOLID);
  wall.shape = bundleOf({solids.cbegin(), solids.cend()});
  follow(cut, wall.modified);
  follow(cut, wall.generated);
}

void requireSound(const SolidOutcome& wall, const TopoDS_Shape& solid, const OutcomeVetting& vetting) {
  const auto refuse = [](const char* cause, const Vec3& point) {
    throw refusal(FailureCode::checkFailed, cause, {}, point);
  };
  if (wall.shape.IsNull() || std::abs(enclosedVolume(wall.shape) - wall.volume) > kVolumeError * wall.volume)
    refuse("the two halves of the wall do not add up to it", somePointOf(solid));
  if (const std::vector<Flaw> flaws = flawsOf(wall.shape); !flaws.empty())
    refuse("the two halves of the wall do not make a valid solid", flaws.front().point);
  const Verdict verdict = vetting ? vetting(wall) : nullptr;
  if (const std::vector<Vec3> damage = verdict ? verdict() : std::vector<Vec3>(); !damage.empty())
    refuse("the result does not survive being written and read back", damage.front());
}

}  // namespace

SolidOutcome runCentred(const TopoDS_Shape& solid, const Request& request, const Progress& progress,
                        const OutcomeVetting& vetting, const std::filesystem::path& dump) {
  Request half = request;
  half.goal = Request::Goal::offset;
  for (double& thickness : half.thickness) thickness /= 2;
  const auto runHalf = [&](bool outward, const char* folder) {
    half.outward = outward;
    return runOnSolid(solid, half, progress.part(0.5), vetting, dump.empty() ? dump : dump / folder);
  };
  SolidOutcome wall = runHalf(true, "outer");
  const SolidOutcome inner = runHalf(false, "inner");
  if (inner.shape.IsNull()) {
    wall.isFilled = true;
    return wall;
  }
  wall.volume -= inner.volume;
  append(wall.generated, inner.generated);
  append(wall.remedies, inner.remedies);
  append(wall.hardToMesh, inner.hardToMesh);
  append(wall.vanishedFaces, inner.vanishedFaces);
  if (inner.modified.empty()) {
    wall.shape = nested(wall.shape, inner.shape);
  } else {
    cutOpen(wall, inner.shape);
  }
  const TopTools_IndexedMapOfShape faces = query::subShapes(solid, TopAbs_FACE);
  for (int f = 0; f < faces.Extent(); ++f) {
    const auto isOfFace = [&](const auto& pair) { return pair.first.IsSame(faces(f + 1)); };
    if (request.thickness[f] == 0 && std::none_of(inner.modified.begin(), inner.modified.end(), isOfFace))
      wall.closedOpenings.push_back(f);
  }
  requireSound(wall, solid, vetting);
  return wall;
}

}  // namespace scallop
