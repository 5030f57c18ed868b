// The operations whose result is a shape.
#include <fmt/format.h>

#include <TopExp_Explorer.hxx>

#include "occt_bridge/document/curves.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/open_bodies.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/planar_operations.h"
#include "plugin/operations/solid_edit.h"
#include "plugin/xcaf/files.h"
#include "plugin/xcaf/operations.h"
#include "plugin/xcaf/presentation.h"

namespace scallop::xcaf {
namespace {

std::set<std::size_t> chosenSolids(const Job& job, const std::vector<document::Solid>& solids) {
  const bool byFaces = job.selectedBodies.empty() && !job.selectedFaces.empty();
  const TopAbs_ShapeEnum type = byFaces ? TopAbs_FACE : TopAbs_SOLID;
  const TopTools_IndexedMapOfShape selected =
      query::subShapes(byFaces ? compoundOf(job.selectedFaces) : job.workpiece, type);
  std::set<std::size_t> chosen;
  for (std::size_t index = 0; index < solids.size(); ++index) {
    for (TopExp_Explorer piece(solids[index].placed, type); piece.More(); piece.Next()) {
      if (selected.Contains(piece.Current())) chosen.insert(index);
    }
  }
  return chosen;
}

void editSolids(const plugin::SolidOperation& operation, const Job& job, host::Outcome& outcome) {
  const Model& model = job.model;
  if (job.selectedFaces.empty() && query::count(job.workpiece, TopAbs_SOLID) > 0) {
    if (const std::optional<Failure> open = query::openBodyIn(job.workpiece)) throw FailureError(*open);
  }
  const std::vector<document::Solid> solids = document::solidsOf(model.document(), model.shape());
  plugin::SolidEdit edit(operation, model.shape(), solids, chosenSolids(job, solids), job.arguments);
  edit.solve(job.progress);
  const double volume = edit.volume();
  const double tolerance = plugin::toleranceInFile(operation, model.shape(), job.arguments);
  const std::vector<document::PartChange> changes = model.inHost(edit.changes());
  job.commit([&] {
    document::apply(model.host(), changes);
    for (const document::PartChange& change : changes) {
      if (!change.shape.IsNull()) checkWhenWritten(change.part, tolerance);
    }
  });

  for (const document::PartChange& change : changes) {
    if (!change.shape.IsNull()) outcome.labels.push_back(change.part);
  }
  const TopoDS_Shape shape = document::shapeOf(model.host());
  const int count = query::count(shape, TopAbs_SOLID), faces = query::count(shape, TopAbs_FACE);
  const std::vector<int>& vanished = edit.vanishedFaces();
  outcome.warnings = edit.warnings();
  outcome.marks = remedyMarks(model, edit.remedies());
  outcome.figures = {{"volume", {volume}},
                     {"solids", {static_cast<double>(count)}},
                     {"faces", {static_cast<double>(faces)}},
                     {"vanished_faces", {vanished.begin(), vanished.end()}},
                     {"remedies", {static_cast<double>(outcome.marks.size())}}};
  outcome.summary = fmt::format("{} solid{}, {} face{}, {:.7g} mm3", count, count == 1 ? "" : "s", faces,
                                faces == 1 ? "" : "s", volume);
}

void addCurves(const Job& job, const TopoDS_Shape& curves, const std::string& name, host::Outcome& outcome) {
  job.commit([&] { outcome.labels = {document::addCurves(job.model.host(), curves, name)}; });
}

// As wires, so that a flat offset is never taken for a part to be machined.
void offsetRegion(const Job& job, host::Outcome& outcome) {
  PlanarOffsetResult result;
  job.onWorkpiece([&] { result = plugin::runPlanarOffset(job.workpiece, job.arguments, job.progress); });
  const TopTools_IndexedMapOfShape loops = query::subShapes(result.shape, TopAbs_WIRE);
  const double distance = job.arguments.length(plugin::offsetOperation().options.front());
  addCurves(job, compoundOf({loops.cbegin(), loops.cend()}), fmt::format("offset, {:g} mm", distance), outcome);
  outcome.figures = {{"area", {result.area}}, {"loops", {static_cast<double>(loops.Extent())}}};
  outcome.summary = fmt::format("{} loop{}, {:.7g} mm2", loops.Extent(), loops.Extent() == 1 ? "" : "s", result.area);
}

void runShell(const Job& job, host::Outcome& outcome) { editSolids(plugin::shellOperation(), job, outcome); }

void runOffset(const Job& job, host::Outcome& outcome) {
  if (plugin::isPlanarOffset(job.workpiece, job.arguments)) return offsetRegion(job, outcome);
  editSolids(plugin::offsetOperation(), job, outcome);
}

void runSkeleton(const Job& job, host::Outcome& outcome) {
  SkeletonResult result;
  job.onWorkpiece([&] { result = plugin::runSkeleton(job.workpiece, job.arguments, job.progress); });
  addCurves(job, result.shape, "skeleton", outcome);
  outcome.figures = {{"length", {result.length}}};
  outcome.files = {{"svg", result.svg}};
  outcome.summary = plugin::describe(result);
}

}  // namespace

Operation shellOperation() {
  const plugin::SolidOperation& shell = plugin::shellOperation();
  return {shell.name, shell.summary, shell.options, runShell};
}

Operation offsetOperation() { return {"offset", plugin::kOffsetSummary, plugin::offsetOptions(), runOffset}; }

Operation skeletonOperation() { return {"skeleton", plugin::kSkeletonSummary, plugin::skeletonOptions(), runSkeleton}; }

}  // namespace scallop::xcaf
