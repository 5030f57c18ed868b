// An operation that turns a part into a tool path, as every front end offers it.
#pragma once

#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "plugin/options/arguments.h"

namespace scallop::plugin {

// A figure beyond those of every tool path, with its JSON key.
using Figure = std::pair<std::string, std::variant<int, double, std::vector<int>, std::vector<Coordinates>>>;

struct PathOutcome {
  MachiningResult result;
  std::vector<Figure> figures = {};
};

struct PathOperation {
  std::string name;
  std::string summary;
  std::vector<Option> options;  // without those of G-code
  // Throws a FailureError if the arguments do not suit the shape.
  PathOutcome (*run)(const TopoDS_Shape&, const Arguments&, const Message_ProgressRange&);
};

// Such as "12 paths, 3400.5 mm of cuts, 2 retractions, about 4.1 min".
std::string describe(const MachiningResult& result);

}  // namespace scallop::plugin
