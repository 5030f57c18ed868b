// A client that hands over a shape knows its faces by their order, which sewing and repairs can change.
#pragma once

#include "occt_bridge/exchange/part.h"
#include "plugin/cli/command.h"

namespace scallop::cli {

// Returns if the faces of `part` are in the order of IN. Otherwise it writes the part to `invocation.healedCopy`, and
// throws a FailureError. The report's `face_origins` then has IN's number for each face of that copy, or 0 for a face
// that lies on none, so that the client can ask again in the copy's numbers.
void requireFaceOrder(const exchange::Part& part, const Invocation& invocation, Report& report);

}  // namespace scallop::cli
