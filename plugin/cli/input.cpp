#include "plugin/cli/input.h"

#include <TopExp_Explorer.hxx>

#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/face_order.h"

namespace scallop::cli {

exchange::Part readInput(const Invocation& invocation, Report& report) {
  exchange::Part part = exchange::readPart(invocation.input, invocation.reading, invocation.readingProgress);
  report.warnings = part.warnings;
  if (invocation.failureUnrepaired && !part.isRepaired) throw FailureError(*invocation.failureUnrepaired);
  if (!invocation.healedCopy.empty()) requireFaceOrder(part, invocation, report);
  return part;
}

exchange::Part readFaces(const Invocation& invocation, Report& report) {
  exchange::Part part = readInput(invocation, report);
  if (part.whyNoSolid && !TopExp_Explorer(part.shape, TopAbs_FACE).More()) throw FailureError(*part.whyNoSolid);
  return part;
}

}  // namespace scallop::cli
