#include "plugin/operations/planar_operations.h"

#include <fmt/core.h>

#include "occt_bridge/planar/import_region.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/solid_operations.h"

namespace scallop::plugin {
namespace {

// Built on first use, because commands register themselves before main.
struct Options {
  Option faces{"faces", OptionKind::faces, "FACES", "Take these faces, which lie in one plane, as a flat region"};
  Option tolerance{"tolerance", OptionKind::positiveLength, "T", "For a flat region: the error; by default 0.001"};
  Option leastAngle{"least-angle", OptionKind::number, "DEG",
                    "A corner that turns by less gets no branch; by default 5"};
};

const Options& options() {
  static const Options kOptions;
  return kOptions;
}

const Option& solidOption(std::string_view name) {
  const std::vector<Option>& all = offsetOperation().options;
  return *std::find_if(all.begin(), all.end(), [&](const Option& option) { return option.name == name; });
}

TopoDS_Shape chosenRegion(const TopoDS_Shape& shape, const Arguments& arguments) {
  if (!arguments.has(options().faces)) {
    if (query::count(shape, TopAbs_SOLID) > 0) refuseArgument("this is a solid: choose a flat face of it with faces");
    return shape;
  }
  return compoundOf(query::facesNumbered(shape, arguments.faceNumbers(options().faces, shape)));
}

template <class Result>
Result orThrow(Result result) {
  if (result.failure) throw FailureError(*result.failure);
  return result;
}

}  // namespace

const char* const kOffsetSummary = "Grow or shrink a solid, or a flat face or wire within its plane";
const char* const kSkeletonSummary = "Find the medial axis of a flat face or wire";

std::vector<Option> offsetOptions() {
  std::vector<Option> all = offsetOperation().options;
  for (Option& option : all) {
    if (option.name == "join")
      option.help = "Mitre or round the corners; by default sharp, but round for a flat region";
  }
  all.insert(all.end(), {options().faces, options().tolerance});
  return all;
}

bool isPlanarOffset(const TopoDS_Shape& shape, const Arguments& arguments) {
  const bool flat = arguments.has(options().faces) || planar::isWireOrFlat(shape);
  if (!flat && arguments.has(options().tolerance)) refuseArgument("tolerance is only for a flat face or wire");
  return flat;
}

PlanarOffsetResult runPlanarOffset(const TopoDS_Shape& shape, const Arguments& arguments,
                                   const Message_ProgressRange& progress) {
  if (arguments.has(solidOption("face-distance"))) refuseArgument("face-distance is only for a solid");
  PlanarOffsetOptions request;
  request.distance = arguments.length(solidOption("distance"));
  if (const Option& join = solidOption("join"); arguments.has(join) && arguments.choice(join) == "sharp") {
    request.join = Join::sharp;
  }
  if (arguments.has(options().tolerance)) request.tolerance = arguments.length(options().tolerance);
  return orThrow(planarOffset(chosenRegion(shape, arguments), request, progress));
}

std::vector<Option> skeletonOptions() { return {options().faces, options().tolerance, options().leastAngle}; }

SkeletonResult runSkeleton(const TopoDS_Shape& shape, const Arguments& arguments,
                           const Message_ProgressRange& progress) {
  SkeletonOptions request;
  if (arguments.has(options().tolerance)) request.tolerance = arguments.length(options().tolerance);
  if (arguments.has(options().leastAngle)) request.leastAngle = arguments.number(options().leastAngle);
  return orThrow(skeleton(chosenRegion(shape, arguments), request, progress));
}

std::string describe(const SkeletonResult& result) {
  const size_t mountains = result.mountains.size(), valleys = result.valleys.size();
  return fmt::format("length {:.6g} mm, {} mountain{}, {} valley{}, greatest clearance {:.6g} mm", result.length,
                     mountains, mountains == 1 ? "" : "s", valleys, valleys == 1 ? "" : "s",
                     mountains > 0 ? result.mountains[0].clearance : 0);
}

}  // namespace scallop::plugin
