// The operations that make solids, as every front end offers them.
#pragma once

#include <scallop/shell.h>

#include <string>
#include <vector>

#include "occt_bridge/shelling/vetted.h"
#include "plugin/options/arguments.h"

namespace scallop::plugin {

// By face number. A length of 0 opens a face of a shell.
using FaceLengths = std::map<int, double>;

struct SolidOperation {
  std::string name;
  std::string summary;
  // The first is the length that the faces move by.
  std::vector<Option> options;
  // The faces that have a length of their own. `within` is the part of the shape that selectors such as +z look at.
  // Throws a FailureError if the arguments do not suit the shape.
  FaceLengths (*faceLengths)(const TopoDS_Shape& shape, const TopoDS_Shape& within, const Arguments&);
  // `subfolder` is added to the name of the dump's folder, to keep several solids apart.
  SolidResult (*solve)(const TopoDS_Shape&, const FaceLengths&, const Arguments&, const Message_ProgressRange&,
                       const Vetting&, const std::string& subfolder);

  // Both steps, on the whole shape.
  SolidResult run(const TopoDS_Shape& shape, const Arguments& arguments, const Message_ProgressRange& progress) const {
    return solve(shape, faceLengths(shape, shape, arguments), arguments, progress, nullptr, "");
  }
};

const SolidOperation& shellOperation();
const SolidOperation& offsetOperation();
// It works on all the faces at once, and not solid by solid.
const SolidOperation& thickenOperation();

}  // namespace scallop::plugin
