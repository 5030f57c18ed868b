#include "plugin/operations/machining_options.h"

#include <fmt/core.h>

#include <TopoDS.hxx>

#include <cmath>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/numbers.h"
#include "plugin/operations/stock_options.h"
#include "plugin/operations/tool_text.h"

namespace scallop::plugin {
namespace {

Option choiceOption(const char* name, const char* placeholder, const char* help, std::vector<std::string> choices) {
  return {name, OptionKind::choice, placeholder, help, Presence::optional, 0, std::move(choices)};
}

Option repeating(Option option) {
  option.repeats = true;
  return option;
}

CutDirection cutDirectionOf(const std::string& name) {
  if (name == "zigzag") return CutDirection::zigzag;
  return name == "climb" ? CutDirection::climb : CutDirection::conventional;
}

}  // namespace

const SharedOptions& sharedOptions() {
  static const SharedOptions kOptions{
      {"tool", OptionKind::text, "SHAPE:D", "The tool and its diameter, such as ball:6 or flat:1/4in",
       Presence::required},
      {"faces", OptionKind::faces, "FACES", "The faces to work on; by default all"},
      {"approach", OptionKind::positiveLength, "A",
       "For a roughed part: plunge only this far, and not from above its top"},
      {"tolerance", OptionKind::positiveLength, "T", "Bounds the whole error of the program; by default 0.01"},
      {"leave", OptionKind::lengthFromZero, "L", "Stock to leave on every face"},
      choiceOption("direction", "zigzag|climb|conventional", "Which way the cuts run",
                   {"zigzag", "climb", "conventional"}),
      {"up", OptionKind::text, "AXIS",
       "The part's direction that points up the spindle: +z (the default), -x, or X,Y,Z"},
      {"origin", OptionKind::text, "X,Y,Z",
       "The point of the part that is the program's zero, or a name such as stock-top-corner"},
      {"floor", OptionKind::length, "Z", "The tip's lowest Z in the program; by default the bottom of a solid"},
      {"safe-height", OptionKind::length, "Z", "The Z of rapids in the program; by default 5 mm above the part"},
      {"feed", OptionKind::positiveLength, "F", "The length cut in a minute, such as 1000 (the default) or 40in"},
      {"plunge-feed", OptionKind::positiveLength, "F", "The same for plunges; by default 0.3 of the feed"},
      {"spindle", OptionKind::number, "RPM", "The spindle's speed; by default 10000"},
      choiceOption("post", "linuxcnc|grbl|fanuc", "The controller; by default linuxcnc. Haas is as Fanuc",
                   {"linuxcnc", "grbl", "fanuc", "haas"}),
      choiceOption("units", "mm|in", "The unit of the program's positions and feeds; by default mm", {"mm", "in"}),
      {"tool-number", OptionKind::number, "N", "Have the machine change to this tool and apply its length"},
      choiceOption("work-offset", "G54..G59",
                   "The work offset to cut in; by default the active one, which is G54 after any program's end",
                   {"active", "G54", "G55", "G56", "G57", "G58", "G59"}),
      choiceOption("coolant", "off|flood|mist", "Coolant while a tool works; by default off", {"off", "flood", "mist"}),
      {"park", OptionKind::text, "X,Y,Z", "Where the program leaves the tool, in the machine's coordinates"},
      repeating(
          {"tool", OptionKind::text, "TOOL",
           "One of flat:D, ball:D, bull:D:R or drill:D, then any of ,flute=L ,holder=D@L ,feed=F ,rpm=N ,number=N; may "
           "be repeated",
           Presence::required}),
      {"stock", OptionKind::text, "STOCK",
       "A box, X0,Y0,Z0,X1,Y1,Z1, or a file with a solid or a mesh; by default the part's bounding box"},
      repeating({"after", OptionKind::text, "PROGRAM=TOOL",
                 "Start from the stock that this program left, such as rough.ngc=flat:10; may be repeated"})};
  return kOptions;
}

std::vector<Option> withMachiningOptions(const std::vector<Option>& own) {
  const SharedOptions& shared = sharedOptions();
  std::vector<Option> options{shared.tool};
  options.insert(options.end(), own.begin(), own.end());
  options.insert(options.end(), {shared.tolerance, shared.leave, shared.direction, shared.up, shared.origin,
                                 shared.floor, shared.safeHeight, shared.feed, shared.plungeFeed, shared.spindle});
  return options;
}

MachiningOptions machiningOptionsOf(const Arguments& arguments) {
  const SharedOptions& shared = sharedOptions();
  MachiningOptions options;
  const auto read = [&](const Option& option, auto& target) {
    if (arguments.has(option)) target = arguments.length(option);
  };
  options.tool = toolsOf(arguments).front();
  read(shared.tolerance, options.tolerance);
  read(shared.leave, options.leave);
  read(shared.floor, options.floor);
  read(shared.safeHeight, options.safeHeight);
  read(shared.feed, options.feeds.cut);
  read(shared.plungeFeed, options.feeds.plunge);
  if (arguments.has(shared.spindle)) options.feeds.spindle = arguments.number(shared.spindle);
  if (arguments.has(shared.direction)) options.direction = cutDirectionOf(arguments.choice(shared.direction));
  if (arguments.has(shared.up)) options.setup.up = directionOf(arguments, shared.up);
  if (arguments.has(shared.origin) && !landmarkOf(arguments)) {
    const std::vector<double> origin = numbersOf(arguments, shared.origin, 3, 0);
    options.setup.origin = {origin[0], origin[1], origin[2]};
  }
  return options;
}

std::vector<Tool> toolsOf(const Arguments& arguments) {
  std::vector<Tool> tools;
  for (const std::string& text : arguments.texts(sharedOptions().tool)) tools.push_back(toolOf(text));
  if (tools.empty()) refuseArgument("tool is missing");
  return tools;
}

std::vector<TopoDS_Face> chosenFaces(const Arguments& arguments, const TopoDS_Shape& shape) {
  return query::facesNumbered(shape, arguments.faceNumbers(sharedOptions().faces, shape));
}

std::vector<Option> gcodeOptionList() {
  const SharedOptions& shared = sharedOptions();
  return {shared.post, shared.units, shared.toolNumber, shared.workOffset, shared.coolant, shared.park};
}

GcodeOptions gcodeOptionsOf(const Arguments& arguments) {
  const SharedOptions& shared = sharedOptions();
  GcodeOptions options;
  const std::string& post = arguments.choice(shared.post);
  options.post = post == "linuxcnc" ? Post::linuxcnc : post == "grbl" ? Post::grbl : Post::fanuc;
  options.units = arguments.choice(shared.units) == "in" ? Units::inches : Units::millimetres;
  if (arguments.has(shared.toolNumber)) {
    options.toolNumber = toolNumberOf(arguments.number(shared.toolNumber), "tool-number");
    if (options.post == Post::grbl) refuseArgument("Grbl cannot change tools, so it takes no tool-number");
  }
  if (const std::string& coolant = arguments.choice(shared.coolant); coolant != "off")
    options.coolant = coolant == "flood" ? Coolant::flood : Coolant::mist;
  if (arguments.has(shared.park)) {
    const std::vector<double> park = numbersOf(arguments, shared.park, 3, 0);
    options.park = {park[0], park[1], park[2]};
  }
  if (const std::string& offset = arguments.choice(shared.workOffset); offset[0] == 'G')
    options.workOffset = std::stoi(offset.substr(1));
  return options;
}

std::vector<std::string> unitWarnings(const Arguments& machining, const GcodeOptions& options) {
  std::vector<std::string> warnings;
  if (options.units != Units::inches) return warnings;
  const SharedOptions& shared = sharedOptions();
  const auto warnIfBare = [&](const Option& option, const std::string& text, const char* meaning) {
    if (text.find_first_of("mMnN\"") != std::string::npos || parseLength(text) == 0.0) return;
    warnings.push_back(fmt::format("{0} {1} means {1} {2}, though the program is in inches; for inches write {1}in",
                                   option.name, text, meaning));
  };
  for (const Option* option : {&shared.feed, &shared.plungeFeed}) {
    if (machining.has(*option)) warnIfBare(*option, machining.text(*option), "mm a minute");
  }
  for (const Option* option : {&shared.safeHeight, &shared.floor}) {
    if (machining.has(*option)) warnIfBare(*option, machining.text(*option), "mm");
  }
  // Metric tools are common in programs in inches, but not such small ones.
  for (const std::string& tool : machining.texts(shared.tool)) {
    const size_t first = tool.find(':') + 1;
    if (toolOf(tool).diameter <= 1)
      warnIfBare(shared.tool, tool.substr(first, tool.find_first_of(":,", first) - first), "mm");
  }
  return warnings;
}

std::vector<double> numbersOf(const Arguments& arguments, const Option& option, size_t count, size_t firstLength) {
  const std::string& text = arguments.text(option);
  std::vector<double> numbers;
  size_t start = 0;
  while (start <= text.size() && numbers.size() < count) {
    const size_t end = std::min(text.find(',', start), text.size());
    const std::string item = text.substr(start, end - start);
    const auto number = numbers.size() < firstLength ? parseNumber(item) : parseLength(item);
    if (!number) break;
    numbers.push_back(*number);
    start = end + 1;
  }
  if (numbers.size() != count || start <= text.size()) {
    refuseArgument(fmt::format("{} must be {} numbers with commas between them, not '{}'{}", option.name, count, text,
                               numbers.size() == count ? adviceOnComma(text) : ""));
  }
  return numbers;
}

Coordinates directionOf(const Arguments& arguments, const Option& option) {
  const std::string& text = arguments.text(option);
  for (int axis = 0; axis < 3; ++axis) {
    for (const std::string sign : {"", "+", "-"}) {
      if (text != sign + "xyz"[axis] && text != sign + "XYZ"[axis]) continue;
      Coordinates direction{};
      direction[axis] = sign == "-" ? -1 : 1;
      return direction;
    }
  }
  if (text.find(',') == std::string::npos) {
    refuseArgument(fmt::format("{} must be an axis such as +z, or X,Y,Z, not '{}'", option.name, text));
  }
  const std::vector<double> numbers = numbersOf(arguments, option, 3, 3);
  const Coordinates direction{numbers[0], numbers[1], numbers[2]};
  if (direction == Coordinates{}) refuseArgument(option.name + " must not be 0,0,0");
  return direction;
}

}  // namespace scallop::plugin
