#include "plugin/cli/input.h"

namespace scallop::cli {

exchange::Part readInput(const Invocation& invocation, Report& report) {
  exchange::Part part = exchange::readPart(invocation.input);
  report.warnings = part.warnings;
  return part;
}

}  // namespace scallop::cli
