#include "occt_bridge/shelling/solid_job.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepLib.hxx>
#include <BRep_Tool.hxx>

#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <unordered_map>
#include <unordered_set>

#include "core/shelling/check/surface_check.h"
#include "core/shelling/numbers/check.h"
#include "core/shelling/solver.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/mesh/face_mesh.h"
#include "occt_bridge/mesh/skipped_faces.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/query/volume.h"
#include "occt_bridge/shelling/creased_faces.h"
#include "occt_bridge/shelling/dump.h"
#include "occt_bridge/shelling/face_history.h"
#include "occt_bridge/shelling/face_maker.h"
#include "occt_bridge/shelling/refusal.h"
#include "occt_bridge/shelling/solid_maker.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/import_geometry.h"
#include "occt_bridge/support/plane_pcurves.h"

namespace scallop {

using namespace shelling::numbers::solid_job;

namespace {

using shelling::Boundary;
using shelling::Defect;
using shelling::Layering;
using shelling::Request;
using shelling::Stage;

constexpr const char* kSkippedByMesher = "OCCT's mesher skips an offset face";

std::vector<Flaw> unmeshedOf(const FaceMesh& mesh, const std::vector<TopoDS_Face>& faces) {
  std::vector<Flaw> flaws;
  flaws.reserve(mesh.unmeshed.size());
  for (const int f : mesh.unmeshed) flaws.push_back({faces[f], somePointOf(faces[f])});
  return flaws;
}

Defect defectOf(const std::string& cause, const std::vector<Flaw>& flaws) {
  Defect defect{cause, {}};
  for (const Flaw& flaw : flaws) defect.faults.push_back({flaw.point, Stage::check});
  return defect;
}

bool hasOnlyExactFaces(const Boundary& boundary) {
  return std::all_of(boundary.faces.begin(), boundary.faces.end(),
                     [](const Boundary::Face& face) { return face.surface->analytic() != nullptr; });
}

class SolidJob {
 public:
  // With a layering, the input is a surface.
  SolidJob(const TopoDS_Shape& solid, const Request& request, std::optional<Layering> layering)
      : input_(solid),
        numbering_(solid),
        request_(request),
        layering_(layering),
        size_(query::size(solid)),
        scale_(shelling::scaleOf(request, size_)),
        deflection_(std::max(scale_ * kMeshShareOfWall, size_ * kMeshShareOfPart)) {}

  SolidOutcome run(const Progress& progress, const OutcomeVetting& vetting, const std::filesystem::path& dump) {
    if (!(size_ > 0)) throw refusal(FailureCode::notASolid, "the solid has no faces");
    const shelling::Observer dumper = dump.empty() ? nullptr : dumpInto(dump, scale_);
    const auto observer = [&](const shelling::Attempt& attempt, const std::vector<shelling::Decision>& decisions) {
      if (dumper) dumper(attempt, decisions);
      if (attempt.defect) refuseIfKeptFaceIsInvalid();
    };
    solid_ = BRepBuilderAPI_Copy(input_, false).Shape();
    BRepLib::SameParameter(solid_);
    layering_ ? meshAndImportSurface(progress.part(0.05)) : meshAndImport(progress.part(0.05));
    const auto accept = [&](const Boundary& boundary, const shelling::Leeway& leeway, const Progress& share) {
      return defectOfResult(boundary, leeway, vetting, share);
    };
    const shelling::Outcome outcome =
        shelling::solve(imported_.part, request_, scale_, accept, observer, progress.part(0.95));
    if (outcome.defect) {
      refuseIfInvalid();
      const auto& [point, stage] = outcome.defect->first();
      throw refusal(stage >= Stage::check ? FailureCode::checkFailed : FailureCode::geometryFailed,
                    outcome.defect->cause + ", from a fault in the stage \"" + nameOf(stage) + "\"",
                    inInput(outcome.facesAtFault), point);
    }
    outcome_.remedies = outcome.remedies;
    for (Remedy& remedy : outcome_.remedies) remedy.faces = inInput(remedy.faces);
    return std::move(outcome_);
  }

 private:
  std::vector<int> inInput(std::vector<int> faces) const {
    for (int& face : faces) face = imported_.faceNumbers[face] - 1;
    return faces;
  }

  void meshAndImportSurface(const Progress& progress) {
    const std::vector<TopoDS_Face> faces = query::facesOf(solid_);
    FaceMesh mesh = meshOf(faces, deflection_, progress);
    if (!mesh.unmeshed.empty()) refuse("a face of the input cannot be meshed", unmeshedOf(mesh, faces));
    partMesh_ = std::move(mesh.faces);
    surfaceCheck_.emplace(partMesh_, request_.thickness, deflection_);
    if (layering_ == Layering::front && surfaceCheck_->meetsOwnBack()) layering_ = Layering::united;
    imported_ = importOpenPart(solid_, request_, *layering_, shelling::Tolerances(scale_));
  }

  // Also turns a solid that is inside out.
  void meshAndImport(const Progress& progress) {
    const std::vector<TopoDS_Face> faces = query::facesOf(solid_);
    const auto import = [&] { imported_ = importPart(solid_, request_.outward, shelling::Tolerances(scale_)); };
    FaceMesh mesh;
    std::optional<Failure> failure;
    alongside([&] { mesh = meshOf(faces, deflection_, progress); }, [&] { failure = failureOf(import); });
    if (!mesh.unmeshed.empty()) refuse("a face of the input cannot be meshed", unmeshedOf(mesh, faces));
    partMesh_ = std::move(mesh.faces);
    double volume = 0;
    for (const std::vector<Triangle>& piece : partMesh_) volume += coneVolume(piece, somePointOf(solid_));
    if (volume == 0) throw refusal(FailureCode::notASolid, "the solid has no volume");
    if (failure) throw FailureError(*failure);
    if (volume > 0) return;
    solid_.Reverse();
    for (std::vector<Triangle>& piece : partMesh_)
      for (Triangle& triangle : piece) std::swap(triangle.b, triangle.c);
    import();
  }

  [[noreturn]] void refuse(const std::string& cause, const std::vector<Flaw>& flaws) const {
    const Numbering numbering(solid_);
    std::vector<int> faces;
    for (const Flaw& flaw : flaws)
      if (!flaw.face.IsNull()) faces.push_back(numbering.faces.FindIndex(flaw.face) - 1);
    throw refusal(FailureCode::invalidSolid, cause, faces, flaws.front().point);
  }

  // Found only once something has failed, as most parts have none.
  const std::vector<Flaw>& flawsOfInput() {
    if (!flawsOfInput_) flawsOfInput_ = layering_ ? flawsOfFaces(query::facesOf(solid_)) : flawsOf(solid_);
    return *flawsOfInput_;
  }

  void refuseIfInvalid() {
    if (flawsOfInput().empty()) return;
    refuse(layering_ ? "a face of the input is not valid" : "the input is not a valid solid", flawsOfInput());
  }

  // No further attempt could help then.
  void refuseIfKeptFaceIsInvalid() {
    if (flawsOfInput().empty()) return;
    const Numbering numbering(solid_);
    for (const Flaw& flaw : flawsOfInput())
      if (!flaw.face.IsNull() && request_.keeps(numbering.faces.FindIndex(flaw.face) - 1)) refuseIfInvalid();
  }

  // Many remedies change nothing, and the checks take longer than the attempt.
  std::optional<Defect> defectOfResult(const Boundary& boundary, const shelling::Leeway& leeway,
                                       const OutcomeVetting& vetting, const Progress& progress) {
    const std::uint64_t key = boundary.key();
    const auto known = defects_.find(key);
    if (known != defects_.end() && (!known->second.isMinor || key == keyOfOutcome_)) return known->second;
    if (!boundary.isWhole) return defectOfFaces(boundary);
    std::optional<Defect> defect = build(boundary, key, leeway, vetting, progress);
    if (defect) defects_[key] = *defect;
    return defect;
  }

  // The attempt has failed already, so a face that OCCT cannot even make does not end the job.
  std::optional<Defect> defectOfFaces(const Boundary& boundary) {
    std::optional<Defect> defect;
    const auto check = [&] {
      defect = checkFaces(makeFaces(boundary, imported_, BRepBuilderAPI_Copy(solid_, false).Shape()).added, boundary);
    };
    if (const auto failure = failureOf(check); failure && failure->code == FailureCode::cancelled)
      throw FailureError(*failure);
    return defect;
  }

  std::optional<Defect> build(const Boundary& boundary, std::uint64_t key, const shelling::Leeway& leeway,
                              const OutcomeVetting& vetting, const Progress& progress) {
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(solid_, false).Shape();
    MadeFaces made = makeFaces(boundary, imported_, copy);
    storePlanePcurves(compoundOf(made.added));
    for (TopoDS_Face& face : made.own)
      if (request_.outward) face.Reverse();
    for (TopoDS_Face& face : made.added)
      if (request_.goal == Request::Goal::offset && !request_.outward) face.Reverse();
    progress.advance(0.2);
    // Under one in a hundred such results has an invalid face, so the check can wait for a core that would be idle.
    const bool checksFacesLast = defects_.empty() && hasOnlyExactFaces(boundary) && !loosenessOf(made.added);
    if (std::optional<Defect> defect = checksFacesLast ? std::nullopt : checkFaces(made.added, boundary)) return defect;
    progress.advance(0.2);
    FaceMesh mesh = meshOf(made.added, deflection_, progress.part(0.2));
    if (!mesh.unmeshed.empty()) return defectOf("an offset face cannot be meshed", unmeshedOf(mesh, made.added));
    // A second result that is hard to mesh is no better than the first, and not worth its checks.
    if (keyOfUsable_ && keyOfUsable_ != key)
      if (const std::vector<Vec3> skipped = placesSkippedByMesher(made.added, mesh.faces, size_); !skipped.empty())
        return Defect::at(Stage::check, kSkippedByMesher, skipped);

    keyOfOutcome_ = key;
    outcome_ = {};
    outcome_.shape = assemble(made, mesh.faces);
    const TopTools_IndexedMapOfShape present =
        outcome_.shape.IsNull() ? TopTools_IndexedMapOfShape() : Numbering(outcome_.shape).faces;
    for (int f = 0; f < countOf(made.added); ++f)
      if (!present.Contains(made.added[f])) mesh.faces[f].clear();
    mapFaces({numbering_, imported_, request_, layering_.has_value()}, boundary, made, present, outcome_);
    if (outcome_.unchanged) keepUnchanged();
    storePlanePcurves(compoundOf(made.own));
    std::optional<Defect> defect = checkResult(made, boundary, checksFacesLast, mesh.faces, leeway, vetting);
    progress.advance(0.4);
    if (defect || outcome_.hardToMesh.empty()) return defect;
    defect = Defect::at(Stage::check, kSkippedByMesher, outcome_.hardToMesh);
    keyOfUsable_ = key;
    defect->isMinor = true;
    return defect;
  }

  std::optional<Defect> checkResult(const MadeFaces& made, const Boundary& boundary, bool withNewFaces,
                                    const FaceMeshes& mesh, const shelling::Leeway& leeway,
                                    const OutcomeVetting& vetting) {
    std::optional<Defect> ofWall;
    const auto checkWall = [&] {
      if (!layering_ && !wallCheck_) wallCheck_.emplace(partMesh_, request_, deflection_);
      ofWall = layering_ ? surfaceCheck_->defectOf(mesh, *layering_, leeway) : wallCheck_->defectOf(mesh, leeway);
    };
    std::vector<Flaw> flaws;
    const auto checkSolid = [&] {
      flaws = flawsOfSolid(made, withNewFaces);
      if (!flaws.empty()) return;
      outcome_.volume = enclosedVolume(outcome_.shape);
      outcome_.hardToMesh = placesSkippedByMesher(made.added, mesh, size_);
    };
    // What the vetting throws counts only for a sound result.
    std::optional<Failure> failure;
    std::vector<Vec3> damage;
    const auto vetBesideSolid = [&] {
      Verdict verdict;
      if (vetting && !outcome_.shape.IsNull()) failure = failureOf([&] { verdict = vetting(outcome_); });
      alongside(checkSolid, [&] {
        if (verdict) failure = failureOf([&] { damage = verdict(); });
      });
    };
    alongside(checkWall, vetBesideSolid);

    if (!flaws.empty() && withNewFaces) {
      // That check may mend the faces, and then the file must be written again.
      const std::optional<Defect> ofFaces = checkFaces(made.added, boundary);
      return ofFaces ? ofFaces : checkResult(made, boundary, false, mesh, leeway, vetting);
    }
    if (!flaws.empty()) refuseIfInvalid();
    if (ofWall) return ofWall;
    if (!flaws.empty()) return defectOf("the result is not a valid solid", flaws);
    if (failure) throw FailureError(*failure);
    if (!damage.empty())
      return Defect::at(Stage::file, "the result does not survive being written and read back", damage);
    return std::nullopt;
  }

  std::vector<Flaw> flawsOfSolid(const MadeFaces& made, bool withNewFaces) const {
    std::vector<TopoDS_Face> faces;
    for (int f = 0; f < countOf(made.own); ++f)
      if (request_.keeps(f)) faces.push_back(made.own[f]);
    if (withNewFaces) append(faces, made.added);
    return flawsOf(outcome_.shape, faces);
  }

  TopoDS_Shape assemble(const MadeFaces& made, const FaceMeshes& mesh) const {
    MeshedFaces kept{made.own, partMesh_, request_.outward};
    for (int f = 0; f < countOf(made.own); ++f)
      if (!request_.keeps(f)) kept.faces[f].Nullify();
    return makeSolids({kept, {made.added, mesh}}, std::pow(kLeastCavity * scale_, 3));
  }

  double allowedTolerance() const {
    return std::max(kToleranceShareOfWall * scale_, kToleranceGrowth * BRep_Tool::MaxTolerance(solid_, TopAbs_VERTEX));
  }

  std::optional<Defect> loosenessOf(const std::vector<TopoDS_Face>& added) const {
    const std::vector<Vec3> loose = verticesLooserThan(compoundOf(added), allowedTolerance());
    if (loose.empty()) return std::nullopt;
    return Defect::at(Stage::check, "the offset faces meet only loosely", loose);
  }

  std::optional<Defect> checkFaces(const std::vector<TopoDS_Face>& added, const Boundary& boundary) {
    const double allowed = allowedTolerance();
    std::optional<Defect> defect = loosenessOf(added);
    std::vector<Flaw> flaws = flawsOfNewFaces(added, boundary, allowed);
    bool widened = false;
    for (const Flaw& flaw : flaws) widened |= !flaw.face.IsNull() && coverCornerCrossings(flaw.face, allowed);
    if (widened) flaws = flawsOfNewFaces(added, boundary, allowed);
    if (!flaws.empty())
      addLater(defect, defectOf("an offset face is not valid", flaws), shelling::kMitreLimit * scale_);
    return defect;
  }

  // A face that has passed before, with the same tolerances, is not checked again. Nor is one that has failed for a
  // vertex looser than `allowed`, as BRepCheck can take minutes over that.
  std::vector<Flaw> flawsOfNewFaces(const std::vector<TopoDS_Face>& added, const Boundary& boundary, double allowed) {
    std::vector<TopoDS_Face> faces;
    std::vector<std::uint64_t> keys;
    for (int f = 0; f < countOf(added); ++f) {
      Fingerprint key = boundary.faces[f].key;
      for (TopExp_Explorer edge(added[f], TopAbs_EDGE); edge.More(); edge.Next())
        key.add(BRep_Tool::Tolerance(TopoDS::Edge(edge.Current())));
      for (TopExp_Explorer end(added[f], TopAbs_VERTEX); end.More(); end.Next())
        key.add(BRep_Tool::Tolerance(TopoDS::Vertex(end.Current())));
      if (soundFaces_.count(key.bits()) > 0 || !(BRep_Tool::MaxTolerance(added[f], TopAbs_VERTEX) <= allowed)) continue;
      faces.push_back(added[f]);
      keys.push_back(key.bits());
    }
    std::vector<Flaw> flaws = flawsOfFaces(faces);
    for (int f = 0; f < countOf(faces); ++f) {
      if (std::none_of(flaws.begin(), flaws.end(), [&](const Flaw& flaw) { return flaw.face.IsSame(faces[f]); }))
        soundFaces_.insert(keys[f]);
    }
    return flaws;
  }

  void keepUnchanged() {
    outcome_.shape = BRepBuilderAPI_Copy(solid_, false).Shape();
    outcome_.modified.clear();
    const Numbering own(outcome_.shape);
    for (int f = 1; f <= own.faces.Extent(); ++f)
      outcome_.modified.emplace_back(numbering_.faces(f), TopoDS::Face(own.faces(f)));
  }

  const TopoDS_Shape& input_;
  Numbering numbering_;
  Request request_;
  std::optional<Layering> layering_;
  double size_, scale_, deflection_;
  TopoDS_Shape solid_;  // a private copy
  std::optional<std::vector<Flaw>> flawsOfInput_;
  ImportedPart imported_;
  FaceMeshes partMesh_;
  std::optional<shelling::WallCheck> wallCheck_;
  std::optional<shelling::SurfaceCheck> surfaceCheck_;
  std::unordered_set<std::uint64_t> soundFaces_;
  // By the keys of boundaries. The usable one had only a minor defect.
  std::unordered_map<std::uint64_t, Defect> defects_;
  std::optional<std::uint64_t> keyOfUsable_, keyOfOutcome_;
  SolidOutcome outcome_;
};

JobOnShape jobOf(std::optional<Layering> layering, const Progress& progress, const std::filesystem::path& dump) {
  return
      [layering, &progress, &dump](const TopoDS_Shape& shape, const Request& request, const OutcomeVetting& vetting) {
        return SolidJob(shape, request, layering).run(progress, vetting, dump);
      };
}

}  // namespace

SolidOutcome runOnSolid(const TopoDS_Shape& solid, const Request& request, const Progress& progress,
                        const OutcomeVetting& vetting, const std::filesystem::path& dump) {
  return runWithoutCreases(jobOf(std::nullopt, progress, dump), solid, request, vetting);
}

SolidOutcome runOnSurface(const TopoDS_Shape& surface, const Request& request, bool bothSides, const Progress& progress,
                          const OutcomeVetting& vetting, const std::filesystem::path& dump) {
  return runWithoutCreases(jobOf(bothSides ? Layering::both : Layering::front, progress, dump), surface, request,
                           vetting);
}

}  // namespace scallop
