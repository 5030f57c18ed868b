#include "plugin/operations/verify_operation.h"

#include <fmt/format.h>

#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/job_files.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"

namespace scallop::plugin {
namespace {

// Built on first use, because commands register themselves before main.
struct Options {
  Option tolerance{"tolerance", OptionKind::positiveLength, "T", "A deeper cut is a gouge; by default 0.01"};
  Option scallop{"scallop", OptionKind::lengthFromZero, "H", "Where more is left, the part is uncut; by default 0.1"};
  Option slope{"slope", OptionKind::number, "DEG",
               "The steepest surface to measure; by default 70, or 0 for a flat tool"};
  Option reportOnly{"report-only", OptionKind::flag, "", "Succeed, and so write the map, even if there is a gouge"};
};

const Options& options() {
  static const Options kOptions;
  return kOptions;
}

std::string gougeText(const VerifyResult& result) {
  return fmt::format("line {} gouges the part by {:.4f} mm", result.depthLine, result.depth);
}

}  // namespace

std::vector<Option> verifyOptionList() {
  const SharedOptions& shared = sharedOptions();
  return {shared.tools,  options().tolerance, options().scallop, options().slope, shared.faces,        shared.up,
          shared.origin, shared.floor,        shared.stock,      shared.after,    options().reportOnly};
}

void requireMapOutput(const std::filesystem::path& map) {
  if (map.empty()) return;
  if (exchange::extensionOf(map) != ".png") exchange::refuseOutput(map, "its name must end in .png");
  exchange::requireWritable(map);
}

VerifyResult runVerify(const TopoDS_Shape& shape, const std::string& program, const Arguments& arguments, bool drawMap,
                       bool meshStock, const Message_ProgressRange& progress) {
  VerifyOptions request;
  request.tools = toolsOf(arguments);
  request.stock = stockOf(arguments).value_or(Stock());
  const MachiningOptions machining = placedOptionsOf(arguments, shape, request.stock);
  request.meshStock = meshStock;
  request.tolerance = machining.tolerance;
  request.setup = machining.setup;
  request.floor = machining.floor;
  request.faces = chosenFaces(arguments, shape);
  if (arguments.has(options().slope)) request.slope = arguments.number(options().slope);
  if (arguments.has(options().scallop)) request.scallop = arguments.length(options().scallop);
  request.drawMap = drawMap;

  VerifyResult result = verify(shape, program, request, progress);
  if (result.failure) throw FailureError(*result.failure);
  const auto warnOf = [&](const std::vector<int>& lines, const char* fault) {
    if (!lines.empty())
      result.warnings.push_back(fmt::format("{}: {} in all, the first on line {}", fault, lines.size(), lines.front()));
  };
  warnOf(result.rapidsInStock, "rapids pass through uncut stock");
  warnOf(result.holderHits, "moves take a holder, or a shank above its flutes, into the stock");
  warnOf(result.overloads, "moves meet more stock than the tool should");
  if (result.uncutArea > 0) {
    result.warnings.push_back(fmt::format("{:.4g} mm2 is uncut, by up to {:.4f} mm at {:.6g}", result.uncutArea,
                                          result.highestCusp, fmt::join(result.highestCuspPoint, ",")));
  }
  return result;
}

void concludeVerify(const VerifyResult& result, const Arguments& arguments, const std::filesystem::path& map,
                    const std::filesystem::path& milled) {
  if (result.gouges && !arguments.has(options().reportOnly))
    throw FailureError({FailureCode::checkFailed, gougeText(result), {result.depthFace}, result.depthPoint});
  FileSet files;
  files.add(map, result.map);
  files.add(milled, stlOf(result.milledStock));
  files.write();
}

std::vector<Figure> figuresOf(const VerifyResult& result) {
  return {{"depth", result.depth},
          {"depth_line", result.depthLine},
          {"cusp_max", result.highestCusp},
          {"cusp_p99", result.cusp99},
          {"due_area", result.dueArea},
          {"uncut_area", result.uncutArea},
          {"rapids_in_stock", result.rapidsInStock},
          {"overloads", result.overloads},
          {"load_max", result.greatestLoad},
          {"holder_hits", result.holderHits},
          {"minutes", result.minutes},
          {"air_minutes", result.airMinutes}};
}

std::string describe(const VerifyResult& result) {
  return (result.gouges ? gougeText(result) : fmt::format("no gouge: the deepest cut is {:.4f} mm", result.depth)) +
         fmt::format(
             "\ncusps: 99% within {:.4f} mm, the highest {:.4f} mm\nuncut: {:.4g} of {:.6g} mm2\n"
             "rapids through stock: {}\noverloads: {}, and the greatest load is {:.0f}% of the limit\nholder hits: {}\n"
             "time: {:.1f} min, {:.1f} of them in air\n",
             result.cusp99, result.highestCusp, result.uncutArea, result.dueArea, result.rapidsInStock.size(),
             result.overloads.size(), 100 * result.greatestLoad, result.holderHits.size(), result.minutes,
             result.airMinutes);
}

}  // namespace scallop::plugin
