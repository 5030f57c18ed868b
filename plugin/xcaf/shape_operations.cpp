// The operations whose result is a shape.
#include <fmt/format.h>

#include <TopExp_Explorer.hxx>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/document/curves.h"
#include "occt_bridge/document/derived_part.h"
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

void describeSolids(const Model& model, const TopoDS_Shape& shape, double volume, const std::vector<int>& vanished,
                    const std::vector<Remedy>& remedies, host::Outcome& outcome) {
  const int count = query::count(shape, TopAbs_SOLID), faces = query::count(shape, TopAbs_FACE);
  outcome.marks = remedyMarks(model, remedies);
  outcome.figures = {{"volume", {volume}},
                     {"solids", {static_cast<double>(count)}},
                     {"faces", {static_cast<double>(faces)}},
                     {"vanished_faces", {vanished.begin(), vanished.end()}},
                     {"remedies", {static_cast<double>(outcome.marks.size())}}};
  outcome.summary = fmt::format("{} solid{}, {} face{}, {:.7g} mm3", count, count == 1 ? "" : "s", faces,
                                faces == 1 ? "" : "s", volume);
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
  outcome.warnings = edit.warnings();
  describeSolids(model, document::shapeOf(model.host()), volume, edit.vanishedFaces(), edit.remedies(), outcome);
}

// The surface stays, and the solid is a new part beside it.
void runThicken(const Job& job, host::Outcome& outcome) {
  const Model& model = job.model;
  const plugin::SolidOperation& operation = plugin::thickenOperation();
  SolidResult result;
  job.onWorkpiece([&] {
    result = operation.run(job.workpiece, job.arguments, job.progress);
    if (result.failure) throw FailureError(*result.failure);
  });
  for (Remedy& remedy : result.remedies) remedy.faces = job.inModel(remedy.faces);

  document::FaceMap images, copies, inHost;
  plugin::mapFaces(job.workpiece, *result.history, images);
  const TopoDS_Shape solids = document::scaledCopy(result.shape, model.scaling().ScaleFactor(), copies);
  for (document::FaceMap::Iterator face(images); face.More(); face.Next()) {
    const TopoDS_Shape source = query::facesOf(model.hostFaces({model.numberOf(face.Key())})).front();
    for (const TopoDS_Shape& image : face.Value()) document::addImage(inHost, source, copies(image).First());
  }
  job.commit([&] {
    outcome.labels = {document::addDerivedPart(model.host(), solids, inHost, ", thickened")};
    checkWhenWritten(outcome.labels.front(), plugin::toleranceInFile(operation, job.workpiece, job.arguments));
  });
  outcome.warnings = result.warnings;
  describeSolids(model, solids, result.volume, job.inModel(result.vanishedFaces), result.remedies, outcome);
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

Operation thickenOperation() {
  const plugin::SolidOperation& thicken = plugin::thickenOperation();
  return {thicken.name, thicken.summary, thicken.options, runThicken};
}

Operation offsetOperation() { return {"offset", plugin::kOffsetSummary, plugin::offsetOptions(), runOffset}; }

Operation skeletonOperation() { return {"skeleton", plugin::kSkeletonSummary, plugin::skeletonOptions(), runSkeleton}; }

}  // namespace scallop::xcaf
