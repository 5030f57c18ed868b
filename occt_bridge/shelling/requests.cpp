#include "occt_bridge/shelling/requests.h"

#include <cmath>

#include "core/support/indices.h"
#include "occt_bridge/shelling/refusal.h"

namespace scallop {
namespace {

// Under this, a wall is lost in OCCT's own tolerance.
constexpr double kLeastThickness = 1e-4;

}  // namespace

void requireLength(double length, const std::string& name, bool mayBeZero) {
  if (!std::isfinite(length) || length < 0 || (length == 0 && !mayBeZero))
    throw refusal(FailureCode::invalidArgument,
                  name + (mayBeZero ? " must be a number, and not below 0" : " must be a number above 0"));
  if (length > 0 && length < kLeastThickness)
    throw refusal(FailureCode::invalidArgument, name + " must be at least 0.0001 mm");
}

void addHistory(const SolidOutcome& outcome, BRepTools_History& history) {
  for (const auto& [from, to] : outcome.modified) history.AddModified(from, to);
  for (const auto& [from, to] : outcome.generated)
    if (!holds(history.Generated(from), to)) history.AddGenerated(from, to);
}

}  // namespace scallop
