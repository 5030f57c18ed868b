#include "plugin/operations/stock_options.h"

#include <fmt/core.h>

#include <sstream>

#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/write_stl.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/numbers.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/tool_text.h"

namespace scallop::plugin {
namespace {

constexpr size_t kNowhere = std::string::npos;

// The first `mark` from `start` on that a tool follows. A file's name and a tool's details may hold that mark too.
size_t markBeforeTool(const std::string& text, char mark, size_t start) {
  size_t first = kNowhere;
  for (const char* shape : {"flat:", "ball:", "bull:", "drill:"})
    first = std::min(first, text.find(mark + std::string(shape), start));
  return first;
}

EarlierProgram earlierProgramOf(const std::string& text) {
  const size_t equals = markBeforeTool(text, '=', 0);
  if (equals == kNowhere || equals == 0)
    refuseArgument(fmt::format("after must be PROGRAM=TOOL, such as rough.ngc=flat:10, not '{}'", text));
  EarlierProgram program;
  for (size_t mark = equals, next = 0; mark != kNowhere; mark = next) {
    next = markBeforeTool(text, '+', mark + 1);
    program.tools.push_back(toolOf(text.substr(mark + 1, next == kNowhere ? kNowhere : next - mark - 1)));
  }
  program.gcode = exchange::readText(text.substr(0, equals));
  return program;
}

bool looksLikeBox(const std::string& text) {
  return text.find(',') != kNowhere && parseLength(text.substr(0, text.find(','))).has_value();
}

}  // namespace

std::optional<Stock> stockOf(const Arguments& arguments) {
  const SharedOptions& shared = sharedOptions();
  if (!arguments.has(shared.stock) && !arguments.has(shared.after)) return std::nullopt;
  Stock stock;
  if (arguments.has(shared.stock) && looksLikeBox(arguments.text(shared.stock))) {
    const std::vector<double> n = numbersOf(arguments, shared.stock, 6, 0);
    stock.box = {{{n[0], n[1], n[2]}, {n[3], n[4], n[5]}}};
  } else if (arguments.has(shared.stock)) {
    exchange::ReadOptions reading;
    reading.meshes = exchange::Meshes::accepted;
    stock.shape = exchange::readPart(arguments.text(shared.stock), reading).shape;
  }
  for (const std::string& text : arguments.texts(shared.after)) stock.earlier.push_back(earlierProgramOf(text));
  return stock;
}

std::optional<Landmark> landmarkOf(const Arguments& arguments) {
  if (!arguments.has(sharedOptions().origin)) return std::nullopt;
  const std::string& text = arguments.text(sharedOptions().origin);
  if (text.rfind("stock", 0) != 0 && text.rfind("part", 0) != 0) return std::nullopt;
  using Body = Landmark::Body;
  using Height = Landmark::Height;
  using Place = Landmark::Place;
  for (const auto& [body, first] : {std::pair(Body::stock, "stock"), std::pair(Body::part, "part")}) {
    for (const auto& [height, second] : {std::pair(Height::top, "top"), std::pair(Height::bottom, "bottom")}) {
      for (const auto& [place, third] : {std::pair(Place::corner, "corner"), std::pair(Place::centre, "centre"),
                                         std::pair(Place::centre, "center")}) {
        if (text == fmt::format("{}-{}-{}", first, second, third)) return Landmark{body, height, place};
      }
    }
  }
  refuseArgument(fmt::format(
      "an origin's name is stock or part, top or bottom, and corner or centre, such as stock-top-corner; not '{}'",
      text));
}

MachiningOptions placedOptionsOf(const Arguments& arguments, const TopoDS_Shape& part,
                                 const std::optional<Stock>& stock) {
  MachiningOptions options = machiningOptionsOf(arguments);
  if (const std::optional<Landmark> landmark = landmarkOf(arguments)) {
    const OriginResult found = originAt(*landmark, part, stock.value_or(Stock()), options.setup.up);
    if (found.failure) throw FailureError(*found.failure);
    options.setup.origin = found.origin;
  }
  return options;
}

const Option& milledOption() {
  static const Option kMilled{"milled", OptionKind::text, "FILE.stl", "Also write the stock that is left, as a mesh"};
  return kMilled;
}

std::filesystem::path outputOf(const Arguments& arguments, const Option& option, const std::string& extension) {
  if (!arguments.has(option)) return {};
  std::filesystem::path file = arguments.text(option);
  if (exchange::extensionOf(file) != extension) exchange::refuseOutput(file, "its name must end in " + extension);
  exchange::requireWritable(file);
  return file;
}

std::string stlOf(const Facets& facets) {
  std::ostringstream stream;
  exchange::writeStl(facets, stream);
  return stream.str();
}

}  // namespace scallop::plugin
