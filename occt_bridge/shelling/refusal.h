#pragma once

#include <utility>

#include "core/geometry/vec.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {

// Faces are counted from 0 within one solid, until the operation numbers them within the whole shape.
inline FailureError refusal(FailureCode code, std::string message, std::vector<int> faces = {},
                            const std::optional<Vec3>& point = std::nullopt) {
  Failure failure{code, std::move(message), std::move(faces), std::nullopt};
  if (point) failure.point = {point->x, point->y, point->z};
  return FailureError(std::move(failure));
}

}  // namespace scallop
