#include "plugin/operations/contour_operation.h"

#include <scallop/contour.h>

#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"

namespace scallop::plugin {
namespace {

// Built on first use, because commands register themselves before main.
struct Options {
  Option scallop{"scallop", OptionKind::positiveLength, "H", "The greatest cusp; the planes and their spacing follow"};
  Option spacing{"spacing", OptionKind::positiveLength, "S", "The distance between the planes, in place of a cusp"};
  Option normal{"normal", OptionKind::text, "auto|X,Y,Z", "The planes' normal; by default it is chosen"};
};

const Options& options() {
  static const Options kOptions;
  return kOptions;
}

PathOutcome run(const TopoDS_Shape& shape, const Arguments& arguments, const Message_ProgressRange& progress) {
  ContourOptions request;
  request.stock = stockOf(arguments);
  request.machining = placedOptionsOf(arguments, shape, request.stock);
  if (arguments.has(options().scallop)) request.scallop = arguments.length(options().scallop);
  if (arguments.has(options().spacing)) request.spacing = arguments.length(options().spacing);
  if (arguments.has(options().normal) && arguments.text(options().normal) != "auto") {
    request.normal = directionOf(arguments, options().normal);
  }
  if (arguments.has(sharedOptions().approach)) request.approach = arguments.length(sharedOptions().approach);
  request.faces = chosenFaces(arguments, shape);
  const ContourResult result = contour(shape, request, progress);
  return {static_cast<const MachiningResult&>(result),
          {{"normals", result.normals},
           {"unreached_area", result.unreachedArea},
           {"unreached_faces", result.unreachedFaces}}};
}

}  // namespace

const PathOperation& contourOperation() {
  static const PathOperation kOperation{
      "contour", "Finish with a ball along plane sections",
      withMachiningOptions({options().scallop, options().spacing, options().normal, sharedOptions().faces,
                            sharedOptions().approach, sharedOptions().stock, sharedOptions().after}),
      run};
  return kOperation;
}

}  // namespace scallop::plugin
