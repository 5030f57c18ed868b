#pragma once

#include <scallop/failure.h>

#include <stdexcept>
#include <utility>

#include "core/geometry/vec.h"

namespace scallop {

// Carries a failure up to the operation's entry point. Faces are counted from 0 within one solid until then.
struct Refusal : std::runtime_error {
  Refusal(FailureCode why, const std::string& message, std::vector<int> atFault = {},
          std::optional<Vec3> where = std::nullopt)
      : std::runtime_error(message), code(why), faces(std::move(atFault)), point(where) {}

  FailureCode code;
  std::vector<int> faces;
  std::optional<Vec3> point;
};

}  // namespace scallop
