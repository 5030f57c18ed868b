#include <memory>

#include "core/support/indices.h"
#include "occt_bridge/document/derived_part.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/face_map.h"
#include "plugin/cli/input.h"
#include "plugin/cli/solid_command.h"
#include "plugin/operations/solid_edit.h"

namespace scallop::cli {
namespace {

// The file holds the new solids alone, with the name and the colours of their faces.
std::unique_ptr<exchange::CheckedFile> fileOf(const SolidResult& result, const exchange::Part& part,
                                              const Invocation& invocation, std::vector<std::string>& losses) {
  document::FaceMap map;
  plugin::mapFaces(part.shape, *result.history, map);
  const document::Document& document = part.document;
  document->OpenCommand();
  const std::vector<document::Occurrence> sources = document::occurrencesOf(document);
  document::addDerivedPart(document, result.shape, map, "");
  for (const document::Occurrence& source : sources) document::removePart(source.part);
  losses = exchange::lossesIn(document, invocation.output);
  auto file = std::make_unique<exchange::CheckedFile>(
      document, invocation.output, result.shape,
      plugin::toleranceInFile(plugin::thickenOperation(), part.shape, invocation.arguments));
  document->AbortCommand();
  return file;
}

void run(const Invocation& invocation, Report& report) {
  exchange::requireShapeOutput(invocation.output);
  const exchange::Part part = readFaces(invocation, report);
  part.document->SetUndoLimit(1);
  std::unique_ptr<exchange::CheckedFile> file;
  std::vector<std::string> losses;
  // Where a translator breaks a result, another attempt at the same wall may come through.
  const Vetting vetting = [&](const SolidResult& attempt) {
    file = fileOf(attempt, part, invocation, losses);
    return [&] { return file->damage() ? file->damage()->places : std::vector<Vec3>(); };
  };
  const plugin::SolidOperation& operation = plugin::thickenOperation();
  const SolidResult result =
      operation.solve(part.shape, operation.faceLengths(part.shape, part.shape, invocation.arguments),
                      invocation.arguments, invocation.progress, vetting, "");
  if (result.failure) throw FailureError(*result.failure);
  file->commit();
  append(report.warnings, result.warnings);
  append(report.warnings, losses);
  reportSolids(result.shape, result.volume, result.vanishedFaces, result.remedies, invocation, report);
  reportFaceMap(part.shape, result.shape, {{part.shape, {}, result.history}}, invocation, report);
}

Command thickenCommand() {
  Command command = solidCommand(plugin::thickenOperation(),
                                 {"scallop thicken duct.step -o solid.step -t 2 --side both",
                                  "scallop thicken part.step -o cover.step -t 1.5 --faces 3,7-9 --join round"});
  command.options = withFaceMap(plugin::thickenOperation().options);
  command.run = run;
  return command;
}

const Registration kThicken(thickenCommand());

}  // namespace
}  // namespace scallop::cli
