// The operations that turn solids into solids, as every front end offers them.
#pragma once

#include <scallop/shell.h>

#include <string>
#include <vector>

#include "occt_bridge/shelling/vetted.h"
#include "plugin/options/arguments.h"

namespace scallop::plugin {

struct SolidOperation {
  std::string name;
  std::string summary;
  // The first is the length that the faces move by.
  std::vector<Option> options;
  // Throws a FailureError if the arguments do not suit the shape.
  SolidResult (*run)(const TopoDS_Shape&, const Arguments&, const Message_ProgressRange&, const Vetting&);
};

const SolidOperation& shellOperation();
const SolidOperation& offsetOperation();

}  // namespace scallop::plugin
