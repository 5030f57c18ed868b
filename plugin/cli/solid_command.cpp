#include "plugin/cli/solid_command.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "occt_bridge/exchange/read_part.h"
#include "occt_bridge/exchange/write_shape.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::cli {
namespace {

// A written file may be as loose as a small multiple of its input, or as a small share of the wall.
constexpr double kToleranceGrowth = 3;
constexpr double kToleranceOfWall = 0.02;

}  // namespace

void runOnSolids(const plugin::SolidOperation& operation, const exchange::Part& part, const Invocation& invocation,
                 Report& report) {
  report.warnings = part.warnings;
  if (part.whyNoSolid) throw FailureError(*part.whyNoSolid);

  const auto solve = [&](const Vetting& vetting) {
    SolidResult solved = operation.run(part.shape, invocation.arguments, Message_ProgressRange(), vetting);
    if (solved.failure) throw FailureError(*solved.failure);
    return solved;
  };
  SolidResult result = solve(nullptr);

  const double wall = std::abs(invocation.arguments.length(operation.options.front()));
  const double maxTolerance =
      std::max(kToleranceGrowth * query::greatestTolerance(part.shape), kToleranceOfWall * wall);
  const auto write = [&] { exchange::writeVerifiedSolids(result.shape, invocation.output, maxTolerance); };
  if (const std::optional<Failure> failure = failureOf(write)) {
    // Another attempt at the same wall may come through the translator where the first did not.
    const auto damage = [&](const TopoDS_Shape& solids) {
      return exchange::damageFromWriting(solids, invocation.output, maxTolerance);
    };
    if (failure->code != FailureCode::checkFailed) throw FailureError(*failure);
    if (const std::optional<Failure> again = failureOf([&] { result = solve(damage); }))
      throw FailureError({failure->code, failure->message, again->faces, again->point});
    write();
  }
  report.warnings.insert(report.warnings.end(), result.warnings.begin(), result.warnings.end());

  const int solids = query::count(result.shape, TopAbs_SOLID);
  const int faces = query::count(result.shape, TopAbs_FACE);
  report.json = {
      {"volume", result.volume}, {"solids", solids}, {"faces", faces}, {"vanished_faces", result.vanishedFaces}};
  report.text = fmt::format("wrote {}: {} {}, {} {}, {:.7g} mm3\n", invocation.output.string(), solids,
                            solids == 1 ? "solid" : "solids", faces, faces == 1 ? "face" : "faces", result.volume);
  if (!result.vanishedFaces.empty()) {
    report.text += fmt::format("faces whose offset vanished: {}\n", fmt::join(result.vanishedFaces, ","));
  }
}

Command solidCommand(const plugin::SolidOperation& operation, std::vector<std::string> examples) {
  return {operation.name,
          operation.summary,
          "The result: .step, .iges, .brep or .stl",
          operation.options,
          std::move(examples),
          [&operation](const Invocation& invocation, Report& report) {
            exchange::requireShapeOutput(invocation.output);
            runOnSolids(operation, exchange::readPart(invocation.input), invocation, report);
          }};
}

}  // namespace scallop::cli
