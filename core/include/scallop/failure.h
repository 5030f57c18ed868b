// Why an operation gave no result. Every result type holds an optional Failure.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace scallop {

// Later releases may add codes at the end.
enum class FailureCode : std::uint8_t {
  invalidArgument,   // an option is out of range, or names no face of the shape
  unreadableInput,   // the file is missing, empty, cut off or of an unknown format
  unwritableOutput,  // the file cannot be created, or its format cannot hold the result
  notASolid,         // the shape bounds no volume
  invalidSolid,      // the input's own B-Rep is at fault
  emptyResult,       // the operation leaves nothing
  geometryFailed,    // this geometry could not be done
  checkFailed,       // a result was built, but failed its check
  cancelled,
  internalError,
};

// The code as JSON spells it, such as "invalid_argument".
const char* nameOf(FailureCode code);

struct Failure {
  FailureCode code = FailureCode::internalError;
  std::string message;
  // The input's faces at fault, counted from 1 as Draw's `explode` counts them.
  std::vector<int> faces;
  std::optional<std::array<double, 3>> point;
};

}  // namespace scallop
