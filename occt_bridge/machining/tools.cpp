#include "occt_bridge/machining/tools.h"

#include <fmt/core.h>

#include <set>

#include "core/support/indices.h"
#include "occt_bridge/support/require.h"

namespace scallop::machining {

void checkTool(const Tool& tool) {
  const auto isSize = [](double value) { return value >= 0 && std::isfinite(value); };
  require(tool.shape <= ToolShape::drill, "the tool's shape is unknown");
  require(isSize(tool.diameter) && tool.diameter > 0, "the tool's diameter must be above 0");
  if (tool.shape == ToolShape::bull) {
    require(tool.cornerRadius > 0 && tool.cornerRadius < tool.diameter / 2,
            "a bull nose's corner radius must be above 0, and under half its diameter");
  } else {
    require(tool.cornerRadius == 0, "only a bull nose has a corner radius");
  }
  const stock::Cutter cutter = stock::Cutter::of(tool);
  const double end = cutter.rise(cutter.radius);
  require(isSize(tool.fluteLength) && (tool.fluteLength == 0 || tool.fluteLength > end),
          fmt::format("the flutes of {} must be longer than {:.4g} mm", nameOf(tool), end));
  if (tool.holderDiameter != 0 || tool.holderHeight != 0) {
    require(isSize(tool.holderDiameter) && tool.holderDiameter >= tool.diameter,
            fmt::format("the holder of {} must be at least as wide as the tool", nameOf(tool)));
    require(isSize(tool.holderHeight) && tool.holderHeight > end && tool.holderHeight >= tool.fluteLength,
            fmt::format("the holder of {} must start above the tool's flutes", nameOf(tool)));
  }
  require(isSize(tool.feed) && isSize(tool.spindle) && tool.number >= 0,
          "a tool's feed, spindle speed and number must be 0 or more");
}

std::vector<Tool> numberedTools(std::vector<Tool> tools) {
  require(!tools.empty(), "there is no tool");
  std::set<int> numbers;
  for (int i = 0; i < countOf(tools); ++i) {
    checkTool(tools[i]);
    if (tools[i].number == 0) tools[i].number = i + 1;
    require(numbers.insert(tools[i].number).second, fmt::format("two tools have the number {}", tools[i].number));
  }
  return tools;
}

ReadProgram readWithTools(const std::string& text, const std::vector<Tool>& tools) {
  gcode::ReadOptions options{tools.front().diameter / 2};
  for (const Tool& tool : tools)
    if (tools.size() > 1) options.toolRadii[tool.number] = tool.diameter / 2;
  ReadProgram read{gcode::readProgram(text, options), {}};
  if (read.program.error) throw FailureError(FailureCode::unreadableInput, *read.program.error);
  if (read.program.motions.empty())
    throw FailureError(FailureCode::unreadableInput, "the program never moves the tool to a known X, Y and Z");
  for (const gcode::Motion& motion : read.program.motions) {
    const auto runsIt = [&](const Tool& tool) {
      return tools.size() == 1 || motion.tool == 0 || tool.number == motion.tool;
    };
    const auto tool = std::find_if(tools.begin(), tools.end(), runsIt);
    if (tool == tools.end()) {
      throw FailureError(FailureCode::invalidArgument,
                         fmt::format("line {} uses T{}, and no tool has that number", motion.line, motion.tool));
    }
    if (read.runs.empty() || read.runs.back().tool.number != tool->number) read.runs.push_back({*tool, {}});
    read.runs.back().motions.push_back(motion);
  }
  read.program.motions.clear();
  return read;
}

}  // namespace scallop::machining
