// `mill`, `drill` and `profile`, as every front end offers them. Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/gcode.h>
#include <scallop/mill.h>

#include "plugin/operations/path_operation.h"

namespace scallop::plugin {

// An operation that turns a part into the paths of several tools.
struct JobOperation {
  std::string name;
  std::string summary;
  std::vector<Option> options;  // without those of G-code and of files
  // The result is no failure. `meshStock` asks for the milled stock.
  JobResult (*run)(const TopoDS_Shape&, const Arguments&, bool meshStock, const Message_ProgressRange&);
};

const JobOperation& millOperation();
const JobOperation& drillOperation();
const JobOperation& profileOperation();

// Those of G-code, less the tool number, which each tool has for itself.
std::vector<Option> jobGcodeOptionList();

// Under their JSON keys.
std::vector<Figure> figuresOf(const JobResult& result);

// A line for the job, and one for each tool change.
std::string describe(const JobResult& result);

}  // namespace scallop::plugin
