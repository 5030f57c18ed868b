#include "plugin/xcaf/job.h"

#include <TDF_Delta.hxx>
#include <TDF_Transaction.hxx>

#include <algorithm>

#include "occt_bridge/query/face_selector.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::xcaf {
namespace {

using plugin::Option;
using plugin::OptionKind;
using plugin::refuseArgument;

const Option& optionNamed(const Operation& operation, const std::string& name) {
  for (const Option& option : operation.options) {
    if (option.name == name) return option;
  }
  refuseArgument(operation.name + " has no option '" + name + "'");
}

TopoDS_Shape facesOf(const Job& job, const Shapes& hostFaces, const std::string& selector) {
  if (hostFaces.empty()) return job.model.faces(query::selectFaces(job.model.shape(), selector, job.workpiece));
  return compoundOf(job.model.piecesOf(compoundOf(hostFaces)));
}

void addArgument(Job& job, const host::Argument& argument) {
  const Option& option = optionNamed(job.operation, argument.option);
  const std::string& value = argument.value;
  const bool hasShapes = !argument.faces.empty();
  if (option.kind == OptionKind::faces) {
    job.arguments.addFaces(option, facesOf(job, argument.faces, value));
  } else if (option.kind == OptionKind::faceLength) {
    const std::size_t equals = value.find('=');
    if (!hasShapes && equals == std::string::npos) {
      refuseArgument(option.name + " must be FACES=" + option.placeholder + ", not '" + value + "'");
    }
    job.arguments.addFaceLength(option, facesOf(job, argument.faces, value.substr(0, equals)),
                                hasShapes ? value : value.substr(equals + 1));
  } else if (hasShapes) {
    refuseArgument(option.name + " takes no faces");
  } else if (option.kind == OptionKind::flag) {
    if (!value.empty()) refuseArgument(option.name + " takes no value");
    job.arguments.setFlag(option);
  } else {
    job.arguments.setValue(option, value);
  }
}

}  // namespace

Job::Job(const Model& model, const Operation& operation, const host::Request& request,
         const Message_ProgressRange& progress)
    : model(model), operation(operation), progress(progress) {
  TopTools_IndexedMapOfShape faces, bodies;
  for (const TopoDS_Shape& shape : request.selection) {
    if (shape.IsNull()) refuseArgument("a selected shape is null");
    for (const TopoDS_Shape& piece : model.piecesOf(shape))
      (shape.ShapeType() == TopAbs_FACE ? faces : bodies).Add(piece);
  }
  selectedFaces.assign(faces.cbegin(), faces.cend());
  selectedBodies.assign(bodies.cbegin(), bodies.cend());
  workpiece = selectedBodies.empty() ? model.workpiece() : compoundOf(selectedBodies);

  const auto takesFaces = std::find_if(operation.options.begin(), operation.options.end(),
                                       [](const Option& option) { return option.kind == OptionKind::faces; });
  if (!selectedFaces.empty() && takesFaces != operation.options.end()) {
    arguments.addFaces(*takesFaces, compoundOf(selectedFaces));
  }
  for (const host::Argument& argument : request.arguments) addArgument(*this, argument);
  for (const Option& option : operation.options) {
    if (option.presence == plugin::Presence::required && !arguments.has(option)) {
      refuseArgument(option.name + " is missing");
    }
  }
}

std::vector<int> Job::inModel(std::vector<int> workpieceFaces) const {
  const TopTools_IndexedMapOfShape faces = query::subShapes(workpiece, TopAbs_FACE);
  for (int& number : workpieceFaces)
    number = number >= 1 && number <= faces.Extent() ? model.numberOf(faces(number)) : 0;
  workpieceFaces.erase(std::remove(workpieceFaces.begin(), workpieceFaces.end(), 0), workpieceFaces.end());
  return workpieceFaces;
}

void Job::onWorkpiece(const std::function<void()>& work) const {
  std::optional<Failure> failure = failureOf(work);
  if (!failure) return stopIfCancelled();
  failure->faces = inModel(failure->faces);
  throw FailureError(*failure);
}

void Job::stopIfCancelled() const {
  if (progress.UserBreak()) throw FailureError(FailureCode::cancelled, "cancelled");
}

void Job::commit(const std::function<void()>& change) const {
  stopIfCancelled();
  const document::Document& host = model.host();
  // A document that keeps no undos opens no command, and then could not take back half a change.
  if (host->HasOpenCommand() || host->GetUndoLimit() == 0) {
    TDF_Transaction transaction(host->GetData());
    transaction.Open();
    if (const auto failure = failureOf(change)) throw FailureError(*failure);
    transaction.Commit();
    return;
  }
  host->OpenCommand();
  if (const auto failure = failureOf(change)) {
    host->AbortCommand();
    throw FailureError(*failure);
  }
  if (host->CommitCommand()) host->GetUndos().Last()->SetName(operation.name.c_str());
}

}  // namespace scallop::xcaf
