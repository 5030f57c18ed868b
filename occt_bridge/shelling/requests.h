// What shelling and thickening share between their options and their results.
#pragma once

#include <BRepTools_History.hxx>

#include <string>

#include "occt_bridge/shelling/solid_job.h"

namespace scallop {

// Throws a FailureError that starts with `name`.
void requireLength(double length, const std::string& name, bool mayBeZero);

void addHistory(const SolidOutcome& outcome, BRepTools_History& history);

}  // namespace scallop
