#include "plugin/operations/job_operations.h"

#include <fmt/format.h>

#include <cmath>

#include "core/support/indices.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"

namespace scallop::plugin {
namespace {

// Any more is refused by the operation, which knows the limit.
constexpr double kManyTabs = 1e6;

// Built on first use, because commands register themselves before main.
struct Options {
  Option scallop{"scallop", OptionKind::positiveLength, "H", "The highest cusp on slopes; by default 0.02"};
  Option tabs{"tabs", OptionKind::number, "N",
              "Leave the stock round the part, and hold the part to it by so many tabs"};
  Option profileTabs{"tabs", OptionKind::number, "N", "Tabs on the outline and on each window's waste; by default 4"};
  Option tabWidth{"tab-width", OptionKind::positiveLength, "W", "The width of a tab; by default 5"};
  Option tabHeight{"tab-height", OptionKind::positiveLength, "H",
                   "The height of a tab; by default a third of the part's, and at most 2"};
  Option stepdown{"stepdown", OptionKind::positiveLength, "S", "The deepest cut; at most half the tool's diameter"};
  Option rampAngle{"ramp-angle", OptionKind::number, "DEG", "The steepest helix or ramp; by default 3"};
  Option peck{"peck", OptionKind::positiveLength, "P", "How deep a drill goes at a time; by default its diameter"};
  Option holes{"faces", OptionKind::faces, "FACES", "The walls of the holes to make; by default all"};
};

const Options& options() {
  static const Options kOptions;
  return kOptions;
}

std::vector<Option> withJobOptions(std::vector<Option> own) {
  own.insert(own.end(), {sharedOptions().stock, sharedOptions().after, options().stepdown, options().rampAngle});
  std::vector<Option> all = withMachiningOptions(own);
  all.front() = sharedOptions().tools;
  return all;
}

template <class Target>
void read(const Arguments& arguments, const Option& option, Target& target) {
  if (arguments.has(option)) target = arguments.length(option);
}

template <class Request>
Request requestOf(const TopoDS_Shape& shape, const Arguments& arguments, bool meshStock) {
  Request request;
  request.tools = toolsOf(arguments);
  request.stock = stockOf(arguments).value_or(Stock());
  request.machining = placedOptionsOf(arguments, shape, request.stock);
  request.meshStock = meshStock;
  read(arguments, options().stepdown, request.stepdown);
  read(arguments, options().rampAngle, request.rampAngle);
  return request;
}

std::optional<int> tabCountOf(const Arguments& arguments) {
  if (!arguments.has(options().tabs)) return std::nullopt;
  const double count = arguments.number(options().tabs);
  if (count < 0 || count != std::floor(count)) refuseArgument("tabs must be a whole number, 0 or more");
  return static_cast<int>(std::min(count, kManyTabs));
}

JobResult orThrow(JobResult result) {
  if (result.failure) throw FailureError(*result.failure);
  return result;
}

JobResult runMill(const TopoDS_Shape& shape, const Arguments& arguments, bool meshStock,
                  const Message_ProgressRange& progress) {
  auto request = requestOf<MillOptions>(shape, arguments, meshStock);
  read(arguments, options().scallop, request.scallop);
  request.tabs.count = tabCountOf(arguments).value_or(0);
  read(arguments, options().tabWidth, request.tabs.width);
  read(arguments, options().tabHeight, request.tabs.height);
  return orThrow(mill(shape, request, progress));
}

JobResult runDrill(const TopoDS_Shape& shape, const Arguments& arguments, bool meshStock,
                   const Message_ProgressRange& progress) {
  auto request = requestOf<DrillOptions>(shape, arguments, meshStock);
  request.faces = chosenFaces(arguments, shape);
  read(arguments, options().peck, request.peck);
  return orThrow(drill(shape, request, progress));
}

JobResult runProfile(const TopoDS_Shape& shape, const Arguments& arguments, bool meshStock,
                     const Message_ProgressRange& progress) {
  auto request = requestOf<ProfileOptions>(shape, arguments, meshStock);
  request.tabCount = tabCountOf(arguments);
  read(arguments, options().tabWidth, request.tabWidth);
  read(arguments, options().tabHeight, request.tabHeight);
  return orThrow(profile(shape, request, progress));
}

}  // namespace

const JobOperation& millOperation() {
  static const JobOperation kOperation{
      "mill", "Mill a whole part with several tools",
      withJobOptions({options().scallop, options().tabs, options().tabWidth, options().tabHeight}), runMill};
  return kOperation;
}

const JobOperation& drillOperation() {
  static const JobOperation kOperation{"drill", "Drill round holes, and bore those that no drill matches",
                                       withJobOptions({options().holes, options().peck}), runDrill};
  return kOperation;
}

const JobOperation& profileOperation() {
  static const JobOperation kOperation{"profile", "Cut the outline and the windows out of a sheet, with tabs",
                                       withJobOptions({options().profileTabs, options().tabWidth, options().tabHeight}),
                                       runProfile};
  return kOperation;
}

std::vector<Option> jobGcodeOptionList() {
  std::vector<Option> list = gcodeOptionList();
  eraseIf(list, [](const Option& option) { return option.name == sharedOptions().toolNumber.name; });
  return list;
}

std::vector<Figure> figuresOf(const JobResult& result) {
  PathTotals sum;
  for (const ToolPath& path : result.paths) {
    const PathTotals totals = totalsOf(path);
    sum = {sum.cutLength + totals.cutLength, sum.feedLength + totals.feedLength, sum.rapidLength + totals.rapidLength,
           sum.retractions + totals.retractions, sum.minutes + totals.minutes};
  }
  double leftoverArea = 0;
  for (const Leftover& leftover : result.leftovers) leftoverArea += leftover.area;
  return {{"path_length", sum.cutLength},     {"retractions", sum.retractions + countOf(result.paths) - 1},
          {"feed_length", sum.feedLength},    {"rapid_length", sum.rapidLength},
          {"minutes", sum.minutes},           {"air_minutes", result.airMinutes},
          {"load_max", result.greatestLoad},  {"drilled_holes", result.drilledHoles},
          {"bored_holes", result.boredHoles}, {"tabs", result.tabs},
          {"leftover_area", leftoverArea}};
}

std::string describe(const JobResult& result) {
  std::string lines;
  double all = 0;
  for (auto first = result.paths.begin(), end = first; first != result.paths.end(); first = end) {
    std::vector<std::string> names;
    double minutes = 0;
    for (; end != result.paths.end() && end->tool.number == first->tool.number; ++end) {
      names.push_back(end->name);
      minutes += totalsOf(*end).minutes;
    }
    lines += fmt::format("\n  T{} {}, {:.1f} min: {}", first->tool.number, nameOf(first->tool), minutes,
                         fmt::join(names, ", "));
    all += minutes;
  }
  std::string text = fmt::format("about {:.1f} min, {:.0f}% of it in air", all, 100 * result.airMinutes / all);
  for (const auto& [label, count] : {std::pair("holes drilled", result.drilledHoles),
                                     std::pair("holes bored", result.boredHoles), std::pair("tabs", result.tabs)}) {
    if (count > 0) text += fmt::format("; {}: {}", label, count);
  }
  return text + lines;
}

}  // namespace scallop::plugin
