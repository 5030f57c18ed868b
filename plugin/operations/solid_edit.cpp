#include "plugin/operations/solid_edit.h"

#include <fmt/core.h>

#include <Message_ProgressScope.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>

#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/solid_choice.h"

namespace scallop::plugin {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

// A written file may be as loose as a small multiple of its input, or as a small share of the wall.
constexpr double kToleranceGrowth = 3;
constexpr double kToleranceOfWall = 0.02;

bool areInstances(const document::Solid& a, const document::Solid& b) {
  return a.occurrence.part == b.occurrence.part && a.inPart.IsSame(b.inPart);
}

void collectPieces(const TopoDS_Shape& shape, const TopTools_DataMapOfShapeShape& results, Shapes& pieces) {
  if (const TopoDS_Shape* result = results.Seek(shape)) {
    for (TopExp_Explorer solid(*result, TopAbs_SOLID); solid.More(); solid.Next()) pieces.push_back(solid.Current());
  } else if (shape.ShapeType() < TopAbs_SOLID) {
    for (TopoDS_Iterator child(shape); child.More(); child.Next()) collectPieces(child.Value(), results, pieces);
  } else {
    pieces.push_back(shape);
  }
}

}  // namespace

void mapFaces(const TopoDS_Shape& solid, const BRepTools_History& history, document::FaceMap& map) {
  TopTools_MapOfShape taken;
  const auto give = [&](const TopoDS_Shape& face, const TopTools_ListOfShape& images) {
    for (const TopoDS_Shape& image : images) {
      if (taken.Add(image)) document::addImage(map, face, image);
    }
  };
  std::vector<TopoDS_Face> faces = query::facesOf(solid);
  std::stable_partition(faces.begin(), faces.end(), [&](const TopoDS_Face& face) {
    return !history.Modified(face).IsEmpty() || !history.Generated(face).IsEmpty();
  });
  for (const TopoDS_Shape& face : faces) give(face, history.Modified(face));
  for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}) {
    for (const TopoDS_Shape& face : faces) {
      for (TopExp_Explorer source(face, type); source.More(); source.Next()) {
        give(face, history.Generated(source.Current()));
      }
    }
  }
}

SolidEdit::SolidEdit(const SolidOperation& operation, const TopoDS_Shape& shape, std::vector<document::Solid> solids,
                     const std::set<std::size_t>& chosen, const Arguments& arguments)
    : operation_(operation),
      arguments_(arguments),
      faces_(query::subShapes(shape, TopAbs_FACE)),
      solids_(std::move(solids)) {
  if (chosen.empty()) throw FailureError(FailureCode::notASolid, "there is no solid to work on");
  Shapes within;
  std::vector<bool> hasJob(solids_.size());
  for (const std::size_t index : chosen) {
    within.push_back(solids_[index].placed);
    if (hasJob[index]) continue;
    jobs_.emplace_back();
    for (std::size_t other = 0; other < solids_.size(); ++other) {
      if (!areInstances(solids_[index], solids_[other])) continue;
      jobs_.back().instances.push_back(other);
      hasJob[other] = true;
    }
    if (const double scale = solids_[index].occurrence.placement.Transformation().ScaleFactor();
        std::abs(std::abs(scale) - 1) > Precision::Confusion()) {
      throw FailureError(FailureCode::invalidSolid, titleOf(solids_, index) + " is placed at another scale");
    }
  }
  shareOut(operation.faceLengths(shape, compoundOf(within), arguments), chosen);
}

// Where instances disagree, an opening wins, and then the greater length.
void SolidEdit::shareOut(const FaceLengths& lengths, const std::set<std::size_t>& chosen) {
  FaceLengths unused = lengths;
  for (Job& job : jobs_) {
    std::set<std::pair<bool, FaceLengths>> requests;
    for (const std::size_t instance : job.instances) {
      FaceLengths own;
      int ownNumber = 0;
      for (const TopoDS_Shape& face : query::facesOf(solids_[instance].placed)) {
        ++ownNumber;
        const auto given = lengths.find(faces_.FindIndex(face));
        if (given == lengths.end()) continue;
        unused.erase(given->first);
        own[ownNumber] = given->second;
        double& length = job.lengths.emplace(ownNumber, given->second).first->second;
        length = std::min(length, given->second) == 0 ? 0 : std::max(length, given->second);
      }
      requests.emplace(chosen.count(instance) > 0, own);
    }
    if (requests.size() == 1) continue;
    choiceWarnings_.push_back(fmt::format("{} is used {} times, and all change alike",
                                          titleOf(solids_, job.instances.front()), job.instances.size()));
  }
  if (unused.empty()) return;
  Failure failure{FailureCode::invalidArgument, "a chosen face belongs to none of the chosen solids", {}, {}};
  for (const auto& entry : unused) failure.faces.push_back(entry.first);
  throw FailureError(failure);
}

void SolidEdit::solve(const Message_ProgressRange& progress, const Vetting& vetting) {
  Message_ProgressScope scope(progress, nullptr, static_cast<double>(jobs_.size()));
  vanishedFaces_.clear();
  for (Job& job : jobs_) solve(job, scope.Next(), vetting);
  sortUnique(vanishedFaces_);
  if (std::all_of(jobs_.begin(), jobs_.end(), [](const Job& job) { return job.result.failure.has_value(); })) {
    throw FailureError(*jobs_.front().result.failure);
  }
}

void SolidEdit::solve(Job& job, const Message_ProgressRange& progress, const Vetting& vetting) {
  // The solid goes in behind all the document's faces, so that messages number its own as the user does.
  const document::Solid& solid = solidOf(job);
  const std::vector<TopoDS_Face> own = query::facesOf(solid.inPart), placed = query::facesOf(solid.placed);
  Shapes shapes(faces_.cbegin(), faces_.cend());
  std::vector<int> numbers;
  for (std::size_t face = 0; face < own.size(); ++face) {
    numbers.push_back(faces_.FindIndex(faces_.Contains(own[face]) ? own[face] : placed[face]));
    shapes[numbers.back() - 1] = own[face];
  }
  shapes.push_back(solid.inPart);
  FaceLengths lengths;
  for (const auto& [number, length] : job.lengths) lengths[numbers[number - 1]] = length;

  job.result = operation_.solve(compoundOf(shapes), lengths, arguments_, progress, vetting,
                                hasOneJob() ? "" : fmt::format("/solid-{}", job.instances.front() + 1));
  const auto place = [&](std::array<double, 3>& point) {
    if (own.empty()) return;
    const gp_Trsf placement = (faces_(numbers.front()).Location() / own.front().Location()).Transformation();
    placement.Transforms(point[0], point[1], point[2]);
  };
  for (Remedy& remedy : job.result.remedies) place(remedy.point);
  if (job.result.failure && job.result.failure->code != FailureCode::emptyResult) {
    Failure failure = *job.result.failure;
    if (failure.code != FailureCode::cancelled) failure.message = attributed(job, failure.message);
    if (failure.point) place(*failure.point);
    throw FailureError(failure);
  }
  for (const std::size_t instance : job.instances) {
    const std::vector<TopoDS_Face> faces = query::facesOf(solids_[instance].placed);
    for (std::size_t face = 0; face < faces.size(); ++face) {
      const bool vanished = job.result.failure || holds(job.result.vanishedFaces, numbers[face]);
      if (vanished) vanishedFaces_.push_back(faces_.FindIndex(faces[face]));
    }
  }
}

Vec3 SolidEdit::inPart(Vec3 point) const {
  solidOf(jobs_.front()).occurrence.placement.Transformation().Inverted().Transforms(point.x, point.y, point.z);
  return point;
}

std::vector<document::PartChange> SolidEdit::changes() const {
  std::vector<document::PartChange> changes;
  for (const Job& job : jobs_) {
    const document::Solid& solid = solidOf(job);
    auto change = std::find_if(changes.begin(), changes.end(),
                               [&](const document::PartChange& other) { return other.part == solid.occurrence.part; });
    if (change == changes.end()) change = changes.insert(change, {solid.occurrence.part, {}, {}});
    if (!job.result.history.IsNull()) mapFaces(solid.inPart, *job.result.history, change->faces);
  }
  for (document::PartChange& change : changes) {
    TopTools_DataMapOfShapeShape results;
    for (const Job& job : jobs_) {
      if (solidOf(job).occurrence.part == change.part) results.Bind(solidOf(job).inPart, job.result.shape);
    }
    Shapes pieces;
    collectPieces(XCAFDoc_ShapeTool::GetShape(change.part), results, pieces);
    change.shape = bundleOf(pieces);
  }
  return changes;
}

TopoDS_Shape SolidEdit::results() const {
  Shapes shapes;
  for (const Job& job : jobs_) {
    if (job.result.shape.IsNull()) continue;
    for (const std::size_t instance : job.instances) {
      shapes.push_back(job.result.shape.Moved(solids_[instance].occurrence.placement, false));
    }
  }
  return compoundOf(shapes);
}

std::vector<SolidHistory> SolidEdit::histories() const {
  std::vector<SolidHistory> histories;
  for (const Job& job : jobs_) {
    for (const std::size_t instance : job.instances) {
      histories.push_back({solidOf(job).inPart, solids_[instance].occurrence.placement, job.result.history});
    }
  }
  return histories;
}

double SolidEdit::volume() const {
  std::vector<std::optional<double>> volumes(solids_.size());
  for (const Job& job : jobs_) {
    for (const std::size_t instance : job.instances) volumes[instance] = job.result.volume;
  }
  double sum = 0;
  for (std::size_t index = 0; index < solids_.size(); ++index) {
    sum += volumes[index] ? *volumes[index] : query::volume(solids_[index].placed);
  }
  return sum;
}

std::vector<std::string> SolidEdit::warnings() const {
  std::vector<std::string> warnings = choiceWarnings_;
  for (const Job& job : jobs_) {
    if (job.result.failure) warnings.push_back("nothing is left of " + titleOf(solids_, job.instances.front()));
    for (const std::string& warning : job.result.warnings) warnings.push_back(attributed(job, warning));
  }
  return warnings;
}

std::vector<Remedy> SolidEdit::remedies() const {
  std::vector<Remedy> remedies;
  for (const Job& job : jobs_) append(remedies, job.result.remedies);
  return remedies;
}

std::string SolidEdit::attributed(const Job& job, const std::string& message) const {
  if (solids_.size() == 1) return message;
  const std::string title = titleOf(solids_, job.instances.front()), anonymous = "the solid ";
  return message.rfind(anonymous, 0) == 0 ? title + " " + message.substr(anonymous.size()) : title + ": " + message;
}

double toleranceInFile(const SolidOperation& operation, const TopoDS_Shape& input, const Arguments& arguments) {
  const double wall = std::abs(arguments.length(operation.options.front()));
  return std::max(kToleranceGrowth * query::greatestTolerance(input), kToleranceOfWall * wall);
}

}  // namespace scallop::plugin
