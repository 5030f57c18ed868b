#include "plugin/operations/pocket_operation.h"

#include <scallop/pocket.h>

#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"

namespace scallop::plugin {
namespace {

// Built on first use, because commands register themselves before main.
struct Options {
  Option stepover{"stepover", OptionKind::positiveLength, "S",
                  "The distance between loops, up to 95% of the diameter; by default 45%"};
  Option stepdown{"stepdown", OptionKind::positiveLength, "S", "The deepest cut; by default half the diameter"};
  Option strategy{"strategy",
                  OptionKind::choice,
                  "offsets|subpockets",
                  "Follow whole offsets (the default), or finish each wide part on its own",
                  Presence::optional,
                  0,
                  {"offsets", "subpockets"}};
  Option rampAngle{"ramp-angle", OptionKind::number, "DEG", "The steepest helix or ramp; by default 3"};
  Option stockMargin{"stock-margin", OptionKind::lengthFromZero, "M",
                     "How far the stock stands out of the part's bounding box, on its sides and top"};
};

const Options& options() {
  static const Options kOptions;
  return kOptions;
}

PathOutcome run(const TopoDS_Shape& shape, const Arguments& arguments, const Message_ProgressRange& progress) {
  PocketOptions request;
  request.stock = stockOf(arguments);
  request.machining = placedOptionsOf(arguments, shape, request.stock);
  if (arguments.has(options().stepover)) request.stepover = arguments.length(options().stepover);
  if (arguments.has(options().stepdown)) request.stepdown = arguments.length(options().stepdown);
  if (arguments.choice(options().strategy) == "subpockets") request.strategy = PocketStrategy::subpockets;
  if (arguments.has(options().rampAngle)) request.rampAngle = arguments.number(options().rampAngle);
  if (arguments.has(options().stockMargin)) request.stockMargin = arguments.length(options().stockMargin);
  if (const std::optional<Landmark> origin = landmarkOf(arguments);
      origin && origin->body == Landmark::Body::stock && request.stockMargin > 0)
    refuseArgument("an origin on the stock needs the stock itself, and not its margin");
  request.faces = chosenFaces(arguments, shape);
  return {pocket(shape, request, progress)};
}

}  // namespace

const PathOperation& pocketOperation() {
  static const PathOperation kOperation{
      "pocket", "Clear the stock down to the part with a flat end mill",
      withMachiningOptions({options().stepover, options().stepdown, options().strategy, sharedOptions().faces,
                            options().rampAngle, options().stockMargin, sharedOptions().stock, sharedOptions().after}),
      run};
  return kOperation;
}

}  // namespace scallop::plugin
