#include <scallop/failure.h>

namespace scallop {

const char* nameOf(FailureCode code) {
  switch (code) {
    case FailureCode::invalidArgument:
      return "invalid_argument";
    case FailureCode::unreadableInput:
      return "unreadable_input";
    case FailureCode::unwritableOutput:
      return "unwritable_output";
    case FailureCode::notASolid:
      return "not_a_solid";
    case FailureCode::invalidSolid:
      return "invalid_solid";
    case FailureCode::emptyResult:
      return "empty_result";
    case FailureCode::geometryFailed:
      return "geometry_failed";
    case FailureCode::checkFailed:
      return "check_failed";
    case FailureCode::cancelled:
      return "cancelled";
    case FailureCode::internalError:
      break;
  }
  return "internal_error";
}

}  // namespace scallop
