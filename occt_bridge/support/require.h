#pragma once

#include "occt_bridge/support/failure_error.h"

namespace scallop {

// Throws a FailureError with the code `invalidArgument`.
inline void require(bool condition, const std::string& message) {
  if (!condition) throw FailureError(FailureCode::invalidArgument, message);
}

}  // namespace scallop
