// One call of an operation by a host, with its request checked and translated.
#pragma once

#include <scallop/plugin.h>

#include <functional>

#include "plugin/options/arguments.h"
#include "plugin/xcaf/model.h"

namespace scallop::xcaf {

struct Job;

struct Operation {
  std::string name;
  std::string summary;
  std::vector<plugin::Option> options;
  // Fails by throwing a FailureError, whose faces are numbered in the model.
  std::function<void(const Job&, host::Outcome&)> run;
};

struct Job {
  // Throws a FailureError if the request does not suit the operation or the model.
  Job(const Model& model, const Operation& operation, const host::Request& request,
      const Message_ProgressRange& progress);

  // Runs `work`, which numbers faces in `workpiece`, and renumbers those of its failure.
  void onWorkpiece(const std::function<void()>& work) const;
  std::vector<int> inModel(std::vector<int> workpieceFaces) const;

  void stopIfCancelled() const;
  // Changes the host's document in one transaction, or not at all. A cancelled job changes nothing.
  void commit(const std::function<void()>& change) const;

  const Model& model;
  const Operation& operation;
  const Message_ProgressRange& progress;
  Shapes selectedFaces, selectedBodies;
  TopoDS_Shape workpiece;  // the selected bodies, or else the model's
  plugin::Arguments arguments;
};

}  // namespace scallop::xcaf
