#include <scallop/shell.h>

#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>

#include "core/support/indices.h"
#include "occt_bridge/query/open_bodies.h"
#include "occt_bridge/shelling/centred_wall.h"
#include "occt_bridge/shelling/import_part.h"
#include "occt_bridge/shelling/refusal.h"
#include "occt_bridge/shelling/remedy_warnings.h"
#include "occt_bridge/shelling/requests.h"
#include "occt_bridge/shelling/solid_job.h"
#include "occt_bridge/shelling/vetted.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/progress_watch.h"

namespace scallop {
namespace {

using shelling::Request;

OutcomeVetting ofOutcomes(const Vetting& vetting) {
  if (!vetting) return nullptr;
  return [&vetting](const SolidOutcome& outcome) {
    SolidResult attempt;
    attempt.shape = outcome.shape;
    attempt.history = new BRepTools_History();
    addHistory(outcome, *attempt.history);
    return vetting(attempt);
  };
}

class Operation {
 public:
  explicit Operation(const TopoDS_Shape& shape) {
    if (!shape.IsNull()) TopExp::MapShapes(shape, TopAbs_SOLID, solids_);
    if (solids_.IsEmpty()) {
      const bool isSurface = !shape.IsNull() && TopExp_Explorer(shape, TopAbs_FACE).More();
      throw refusal(FailureCode::notASolid,
                    std::string("the shape holds no solid") + (isSurface ? "; thicken makes one of a surface" : ""));
    }
    if (const std::optional<Failure> open = query::openBodyIn(shape)) throw FailureError(*open);
    TopExp::MapShapes(shape, TopAbs_FACE, faces_);
  }

  void setAll(double thickness) { thickness_.assign(faces_.Extent(), thickness); }

  void set(const TopoDS_Face& face, double thickness) {
    requireLength(thickness, "a face's thickness", true);
    const int number = face.IsNull() ? 0 : faces_.FindIndex(face);
    if (number == 0) throw refusal(FailureCode::invalidArgument, "a chosen face is not a face of the shape");
    thickness_[number - 1] = thickness;
  }

  SolidResult run(Request request, decltype(&runOnSolid) job, const std::filesystem::path& dump,
                  const Message_ProgressRange& progress, const Vetting& vetting) {
    const ProgressWatch watch(progress, "Offsetting");
    result_.history = new BRepTools_History();
    for (int s = 1; s <= solids_.Extent(); ++s) {
      const Numbering own(solids_(s));
      numbers_.clear();
      request.thickness.clear();
      for (int f = 1; f <= own.faces.Extent(); ++f) {
        numbers_.push_back(faces_.FindIndex(own.faces(f)));
        request.thickness.push_back(thickness_[numbers_.back() - 1]);
      }
      if (request.goal == Request::Goal::wall && !request.thickness.empty() &&
          *std::max_element(request.thickness.begin(), request.thickness.end()) == 0)
        throw refusal(FailureCode::invalidArgument, "every face of a solid is opened, so no wall is left");
      try {
        add(job(solids_(s), request, watch.part(1.0 / solids_.Extent()), ofOutcomes(vetting),
                dump.empty() || solids_.Extent() == 1 ? dump : dump / ("solid-" + std::to_string(s))),
            solids_.Extent() > 1 ? "solid " + std::to_string(s) : "the solid");
      } catch (const FailureError& error) {
        Failure failure = error.failure();
        failure.faces = numbered(failure.faces);
        throw FailureError(failure);
      }
    }
    return finish();
  }

 private:
  std::vector<int> numbered(std::vector<int> faces) const {
    for (int& face : faces) face = numbers_[face];
    sortUnique(faces);
    return faces;
  }

  void add(const SolidOutcome& outcome, const std::string& name) {
    addHistory(outcome, *result_.history);
    result_.volume += outcome.volume;
    for (const int number : numbers_)
      if (result_.history->Modified(faces_(number)).IsEmpty()) result_.history->Remove(faces_(number));
    for (const int number : numbered(outcome.vanishedFaces)) result_.vanishedFaces.push_back(number);
    if (outcome.shape.IsNull()) {
      result_.warnings.push_back("nothing is left of " + name);
      return;
    }
    for (TopExp_Explorer solid(outcome.shape, TopAbs_SOLID); solid.More(); solid.Next())
      pieces_.push_back(solid.Current());
    if (outcome.unchanged) {
      result_.warnings.push_back(name + " is too thin to hollow at this thickness, and is unchanged");
    } else if (outcome.isFilled) {
      result_.warnings.push_back(name + " is too thin to hollow at this thickness, and has only grown");
    } else if (!outcome.closedOpenings.empty()) {
      result_.warnings.push_back("the wall covers all of opened " + listOfFaces(numbered(outcome.closedOpenings)));
    }
    std::vector<Remedy> remedies = outcome.remedies;
    for (Remedy& remedy : remedies) remedy.faces = numbered(remedy.faces);
    append(result_.warnings, warningsOf(remedies));
    append(result_.warnings, warningsOfMeshing(outcome.hardToMesh));
    append(result_.remedies, remedies);
  }

  SolidResult finish() {
    if (pieces_.empty())
      throw refusal(FailureCode::emptyResult,
                    "the offset leaves nothing: the solid is nowhere twice as thick as the distance");
    result_.shape = bundleOf(pieces_);
    return std::move(result_);
  }

  TopTools_IndexedMapOfShape solids_, faces_;
  std::vector<double> thickness_;
  std::vector<int> numbers_;  // in the shape, of the current solid's faces
  std::vector<TopoDS_Shape> pieces_;
  SolidResult result_;
};

}  // namespace

SolidResult shell(const TopoDS_Shape& shape, const ShellOptions& options, const Message_ProgressRange& progress,
                  const Vetting& vetting) {
  return resultOf([&] {
    requireLength(options.thickness, "the thickness", false);
    Operation operation(shape);
    operation.setAll(options.thickness);
    for (const FaceThickness& own : options.faceThickness) operation.set(own.face, own.thickness);
    for (const TopoDS_Face& face : options.open) operation.set(face, 0);
    return operation.run(
        {Request::Goal::wall, options.direction == Direction::outward, options.join == Join::round, {}, options.exact},
        options.centred ? runCentred : runOnSolid, options.dump, progress, vetting);
  });
}

SolidResult offset(const TopoDS_Shape& shape, const OffsetOptions& options, const Message_ProgressRange& progress,
                   const Vetting& vetting) {
  return resultOf([&] {
    requireLength(std::abs(options.distance), "the size of the distance", false);
    Operation operation(shape);
    operation.setAll(std::abs(options.distance));
    for (const FaceThickness& own : options.faceDistance) operation.set(own.face, own.thickness);
    return operation.run({Request::Goal::offset, options.distance > 0, options.join == Join::round, {}, options.exact},
                         runOnSolid, options.dump, progress, vetting);
  });
}

SolidResult shell(const TopoDS_Shape& shape, const ShellOptions& options, const Message_ProgressRange& progress) {
  return shell(shape, options, progress, nullptr);
}

SolidResult offset(const TopoDS_Shape& shape, const OffsetOptions& options, const Message_ProgressRange& progress) {
  return offset(shape, options, progress, nullptr);
}

}  // namespace scallop
