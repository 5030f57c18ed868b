#include <scallop/thicken.h>

#include <TopExp_Explorer.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>

#include <map>

#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/shelling/refusal.h"
#include "occt_bridge/shelling/remedy_warnings.h"
#include "occt_bridge/shelling/requests.h"
#include "occt_bridge/shelling/surface_maker.h"
#include "occt_bridge/shelling/vetted.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/progress_watch.h"

namespace scallop {
namespace {

// Faces are sewn across this share of the thinnest wall, up to so many millimetres, or across their own tolerance.
constexpr double kGapShare = 0.005, kWidestGap = 0.01;

class Thickening {
 public:
  Thickening(const TopoDS_Shape& shape, const ThickenOptions& options) : options_(options) {
    requireLength(options.thickness, "the thickness", false);
    if (!shape.IsNull()) all_ = query::subShapes(shape, TopAbs_FACE);
    if (all_.IsEmpty()) throw refusal(FailureCode::notASolid, "the shape holds no face");
    for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next()) loose_.Add(face.Current());
    choose();
  }

  SolidResult run(const Message_ProgressRange& progress, const Vetting& vetting) {
    const ProgressWatch watch(progress, "Thickening");
    OutcomeVetting ofOutcome;
    if (vetting) ofOutcome = [&](const SolidOutcome& outcome) { return vetting(withHistory(outcome)); };
    SolidOutcome outcome;
    try {
      surface_ = makeSurface(faces_, widestGap());
      std::vector<TopoDS_Face> facing = surface_.faces;
      for (TopoDS_Face& face : facing)
        if (options_.side == Side::back) face.Reverse();
      const shelling::Request request{shelling::Request::Goal::wall, true, options_.join == Join::round, thickness_,
                                      options_.exact};
      outcome = runOnSurface(compoundOf(facing), request, options_.side == Side::both, watch.part(1), ofOutcome,
                             options_.dump);
    } catch (const FailureError& error) {
      Failure failure = error.failure();
      failure.faces = numbered(failure.faces);
      throw FailureError(failure);
    }
    if (outcome.shape.IsNull()) throw refusal(FailureCode::emptyResult, "the surface is too small for this thickness");
    SolidResult result = withHistory(outcome);
    result.volume = outcome.volume;
    result.vanishedFaces = numbered(outcome.vanishedFaces);
    result.remedies = outcome.remedies;
    for (Remedy& remedy : result.remedies) remedy.faces = numbered(remedy.faces);
    result.warnings = warningsOf(result.remedies);
    append(result.warnings, warningsOfMeshing(outcome.hardToMesh));
    if (!surface_.turned.empty())
      result.warnings.push_back("turned " + listOfFaces(numbered(surface_.turned)) + " to face as the others do");
    return result;
  }

 private:
  int numberOf(const TopoDS_Face& face) const {
    const int number = face.IsNull() ? 0 : all_.FindIndex(face);
    if (number == 0) throw refusal(FailureCode::invalidArgument, "a chosen face is not a face of the shape");
    return number;
  }

  void choose() {
    std::map<int, double> chosen;
    for (const TopoDS_Face& face : options_.faces) chosen[numberOf(face)] = options_.thickness;
    for (int number = 1; number <= all_.Extent() && options_.faces.empty(); ++number)
      if (loose_.IsEmpty() || loose_.Contains(all_(number))) chosen[number] = options_.thickness;
    for (const FaceThickness& own : options_.faceThickness) {
      requireLength(own.thickness, "a face's thickness", true);
      const auto entry = chosen.find(numberOf(own.face));
      if (entry == chosen.end())
        throw refusal(FailureCode::invalidArgument, "a face with a thickness of its own is not among those to thicken",
                      {numberOf(own.face)});
      entry->second = own.thickness;
    }
    for (const auto& [number, thickness] : chosen) {
      if (thickness == 0) continue;
      faces_.push_back(TopoDS::Face(all_(number)));
      thickness_.push_back(options_.side == Side::both ? thickness / 2 : thickness);
      if (query::isMesh(faces_.back())) throw refusal(FailureCode::notASolid, "a face is only a mesh", {number});
    }
    if (faces_.empty()) throw refusal(FailureCode::invalidArgument, "every face has the thickness 0");
  }

  // The faces of a solid share their edges already.
  double widestGap() const {
    if (std::none_of(faces_.begin(), faces_.end(), [&](const auto& face) { return loose_.Contains(face); })) return 0;
    const double thinnest = *std::min_element(thickness_.begin(), thickness_.end());
    return std::max(std::min(kGapShare * thinnest, kWidestGap), query::greatestTolerance(compoundOf(faces_)));
  }

  std::vector<int> numbered(std::vector<int> faces) const {
    for (int& face : faces) face = all_.FindIndex(faces_[face]);
    sortUnique(faces);
    return faces;
  }

  SolidResult withHistory(const SolidOutcome& outcome) const {
    BRepTools_History ofSurface;
    addHistory(outcome, ofSurface);
    SolidResult result;
    result.shape = outcome.shape;
    result.history = new BRepTools_History;
    SolidOutcome traced;
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}) {
      const TopTools_IndexedMapOfShape sources = query::subShapes(compoundOf(faces_), type);
      for (int index = 1; index <= sources.Extent(); ++index) {
        TopTools_ListOfShape sewn = surface_.history->Modified(sources(index));
        if (sewn.IsEmpty()) sewn.Append(sources(index));
        for (const TopoDS_Shape& piece : sewn) {
          for (const TopoDS_Shape& image : ofSurface.Modified(piece))
            traced.modified.emplace_back(sources(index), TopoDS::Face(image));
          for (const TopoDS_Shape& image : ofSurface.Generated(piece))
            traced.generated.emplace_back(sources(index), TopoDS::Face(image));
        }
      }
    }
    addHistory(traced, *result.history);
    for (int number = 1; number <= all_.Extent(); ++number)
      if (result.history->Modified(all_(number)).IsEmpty()) result.history->Remove(all_(number));
    return result;
  }

  const ThickenOptions& options_;
  TopTools_IndexedMapOfShape all_, loose_;
  std::vector<TopoDS_Face> faces_;
  std::vector<double> thickness_;  // of each of those, on one side
  MadeSurface surface_;
};

}  // namespace

SolidResult thicken(const TopoDS_Shape& shape, const ThickenOptions& options, const Message_ProgressRange& progress,
                    const Vetting& vetting) {
  return resultOf([&] { return Thickening(shape, options).run(progress, vetting); });
}

SolidResult thicken(const TopoDS_Shape& shape, const ThickenOptions& options, const Message_ProgressRange& progress) {
  return thicken(shape, options, progress, nullptr);
}

}  // namespace scallop
