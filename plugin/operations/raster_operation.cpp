#include "plugin/operations/raster_operation.h"

#include <scallop/raster.h>

#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"

namespace scallop::plugin {
namespace {

// Built on first use, because commands register themselves before main.
struct Options {
  Option scallop{"scallop", OptionKind::positiveLength, "H", "The highest cusp, on slopes of up to 70 degrees"};
  Option stepover{"stepover", OptionKind::positiveLength, "S", "Instead of a scallop: the distance between passes"};
  Option angle{"angle", OptionKind::number, "DEG", "The direction of the passes, anticlockwise from X; by default 0"};
};

const Options& options() {
  static const Options kOptions;
  return kOptions;
}

PathOutcome run(const TopoDS_Shape& shape, const Arguments& arguments, const Message_ProgressRange& progress) {
  RasterOptions request;
  request.stock = stockOf(arguments);
  request.machining = placedOptionsOf(arguments, shape, request.stock);
  if (arguments.has(options().scallop)) request.scallop = arguments.length(options().scallop);
  if (arguments.has(options().stepover)) request.stepover = arguments.length(options().stepover);
  if (arguments.has(options().angle)) request.angle = arguments.number(options().angle);
  if (arguments.has(sharedOptions().approach)) request.approach = arguments.length(sharedOptions().approach);
  request.faces = chosenFaces(arguments, shape);
  return {raster(shape, request, progress)};
}

}  // namespace

const PathOperation& rasterOperation() {
  static const PathOperation kOperation{
      "raster", "Finish with a ball in parallel passes",
      withMachiningOptions({options().scallop, options().stepover, options().angle, sharedOptions().faces,
                            sharedOptions().approach, sharedOptions().stock, sharedOptions().after}),
      run};
  return kOperation;
}

}  // namespace scallop::plugin
