#include "plugin/operations/tool_text.h"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <set>
#include <vector>

#include "occt_bridge/machining/tools.h"
#include "occt_bridge/support/numbers.h"
#include "plugin/options/arguments.h"

namespace scallop::plugin {
namespace {

constexpr int kGreatestToolNumber = 99999;

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> items{""};
  for (const char c : text) c == separator ? items.push_back("") : items.back().push_back(c);
  return items;
}

[[noreturn]] void refuseShape(const std::string& text) {
  refuseArgument(
      fmt::format("tool must be ball:DIAMETER or flat:DIAMETER, such as ball:6, or else bull:DIAMETER:RADIUS or "
                  "drill:DIAMETER, not '{}'{}",
                  text, adviceOnComma(text)));
}

Tool cutterOf(const std::string& item, const std::string& text) {
  static const std::map<std::string, ToolShape> kShapes{
      {"ball", ToolShape::ball}, {"flat", ToolShape::flat}, {"bull", ToolShape::bull}, {"drill", ToolShape::drill}};
  const std::vector<std::string> words = split(item, ':');
  const auto shape = kShapes.find(words.front());
  if (shape == kShapes.end() || words.size() != (shape->second == ToolShape::bull ? 3U : 2U)) refuseShape(text);
  Tool tool{shape->second, parseLength(words[1]).value_or(0)};
  if (tool.diameter <= 0) refuseShape(text);
  if (tool.shape == ToolShape::bull) tool.cornerRadius = parseLength(words[2]).value_or(0);
  return tool;
}

void setDetail(Tool& tool, const std::string& name, const std::string& value, const std::string& text) {
  const auto positive = [&](const std::optional<double>& number) {
    if (number.value_or(0) <= 0) refuseArgument(fmt::format("in tool '{}', {} must be above 0", text, name));
    return number.value_or(0);
  };
  if (name == "flute") {
    tool.fluteLength = positive(parseLength(value));
  } else if (name == "holder") {
    const std::vector<std::string> sizes = split(value, '@');
    if (sizes.size() != 2)
      refuseArgument(fmt::format("in tool '{}', holder must be DIAMETER@HEIGHT, such as 25@30", text));
    tool.holderDiameter = positive(parseLength(sizes[0]));
    tool.holderHeight = positive(parseLength(sizes[1]));
  } else if (name == "feed") {
    tool.feed = positive(parseLength(value));
  } else if (name == "rpm") {
    tool.spindle = positive(parseNumber(value));
  } else if (name == "number") {
    tool.number = toolNumberOf(parseNumber(value).value_or(0), "a tool's number");
  } else {
    refuseArgument(fmt::format("a tool has flute, holder, feed, rpm and number, but no '{}'", name));
  }
}

}  // namespace

Tool toolOf(const std::string& text) {
  const std::vector<std::string> items = split(text, ',');
  Tool tool = cutterOf(items.front(), text);
  std::set<std::string> seen;
  for (size_t i = 1; i < items.size(); ++i) {
    const size_t equals = items[i].find('=');
    if (equals == std::string::npos) refuseShape(text);
    const std::string name = items[i].substr(0, equals);
    if (!seen.insert(name).second) refuseArgument(fmt::format("in tool '{}', {} is given twice", text, name));
    setDetail(tool, name, items[i].substr(equals + 1), text);
  }
  machining::checkTool(tool);
  return tool;
}

int toolNumberOf(double number, const std::string& what) {
  if (number < 1 || number > kGreatestToolNumber || number != std::floor(number))
    refuseArgument(fmt::format("{} must be a whole number from 1 to {}", what, kGreatestToolNumber));
  return static_cast<int>(number);
}

}  // namespace scallop::plugin
