// Checking tools, and telling which of them runs what. Everything here refuses by throwing a FailureError.
#pragma once

#include "core/machining/stock/replay.h"

namespace scallop::machining {

void checkTool(const Tool& tool);

// Whether only a model of the stock can keep to its flutes or its holder.
inline bool hasReachLimits(const Tool& tool) { return tool.fluteLength > 0 || tool.holderDiameter > 0; }

// Checked, and each with a number of its own: the given one, or its place from 1.
std::vector<Tool> numberedTools(std::vector<Tool> tools);

struct ReadProgram {
  gcode::Program program;  // its motions have moved into the runs
  std::vector<stock::Run> runs;
};

// One tool runs all of the program. Of several, which are numbered, the first runs until a tool change.
ReadProgram readWithTools(const std::string& text, const std::vector<Tool>& tools);

}  // namespace scallop::machining
