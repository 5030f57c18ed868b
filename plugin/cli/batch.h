// Many files in one call: where each result goes, and how its answer is labelled.
#pragma once

#include "plugin/cli/outcome.h"
#include "plugin/cli/plan.h"

namespace scallop::cli {

// Whether OUT asks for a batch: it is a folder, or ends in a slash.
bool namesFolder(const std::filesystem::path& output);

// The plan's outputs name a folder. Gives each a file in it, with the extension `format` or else the command's usual
// one, and makes the folder. Throws a FailureError if a result would replace an input or another result.
void placeOutputs(Plan& plan, const std::string& format);

// The file that tells a job from the others of its batch.
const std::filesystem::path& subjectOf(const Invocation& invocation);

// Whether the output exists, and is no older than what it is made from.
bool isFinished(const Invocation& invocation);

Outcome skipped(const Invocation& invocation);

// Says which files the outcome is about.
Outcome labelled(Outcome outcome, const Invocation& invocation);

}  // namespace scallop::cli
