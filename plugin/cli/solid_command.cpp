#include "plugin/cli/solid_command.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <Message_ProgressScope.hxx>

#include <memory>

#include "core/support/indices.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/face_map.h"
#include "plugin/cli/input.h"
#include "plugin/operations/solid_choice.h"
#include "plugin/operations/solid_edit.h"

namespace scallop::cli {
namespace {

using exchange::CheckedFile;
using Json = nlohmann::ordered_json;

// Solves and writes. Where a translator breaks a result, another attempt at the same wall may come through.
class Output {
 public:
  Output(plugin::SolidEdit& edit, const document::Document& document, const std::filesystem::path& path,
         double maxTolerance)
      : edit_(edit), document_(document), path_(path), maxTolerance_(maxTolerance) {
    document_->SetUndoLimit(1);
  }

  void write(const Message_ProgressRange& progress) {
    if (edit_.hasOneJob()) {
      // Each attempt is tried in the whole file, and the file of the one that passes is kept.
      solveVetted(progress, [&](const SolidResult& attempt) {
        edit_.assume(attempt);
        stageDocument();
        return [this] {
          std::vector<Vec3> places = placesOfDamage();
          for (Vec3& place : places) place = edit_.inPart(place);
          return places;
        };
      });
    } else {
      Message_ProgressScope scope(progress, nullptr, 1);
      edit_.solve(scope.Next());
      stageDocument();
      if (!placesOfDamage().empty()) {
        solveVetted(scope.Next(), [&](const SolidResult& attempt) {
          stageAlone(attempt.shape);
          return [this] { return placesOfDamage(); };
        });
        stageDocument();
      }
    }
    file_->commit();
  }

  // What the file holds.
  const TopoDS_Shape& shape() const { return shape_; }

 private:
  void solveVetted(const Message_ProgressRange& progress, const Vetting& vetting) {
    std::optional<Failure> failure = failureOf([&] { edit_.solve(progress, vetting); });
    if (!failure) return;
    if (damage_ && (failure->code == FailureCode::geometryFailed || failure->code == FailureCode::checkFailed)) {
      failure->code = FailureCode::checkFailed;
      failure->message = *damage_;
    }
    throw FailureError(*failure);
  }

  void stageDocument() {
    document_->OpenCommand();
    document::apply(document_, edit_.changes());
    shape_ = document::shapeOf(document_);
    file_ = std::make_unique<CheckedFile>(document_, path_, edit_.results(), maxTolerance_);
    document_->AbortCommand();
  }

  void stageAlone(const TopoDS_Shape& solids) {
    const document::Document alone = document::documentOf(solids);
    document::setFileUnit(alone, document::fileUnit(document_));
    file_ = std::make_unique<CheckedFile>(alone, path_, solids, maxTolerance_);
  }

  std::vector<Vec3> placesOfDamage() {
    const std::optional<exchange::Damage>& damage = file_->damage();
    if (!damage) return {};
    damage_ = damage->message;
    return damage->places;
  }

  plugin::SolidEdit& edit_;
  const document::Document& document_;
  const std::filesystem::path& path_;
  double maxTolerance_;
  std::unique_ptr<CheckedFile> file_;
  std::optional<std::string> damage_;
  TopoDS_Shape shape_;
};

Json jsonOf(const std::vector<Remedy>& remedies) {
  Json list = Json::array();
  for (const Remedy& remedy : remedies)
    list.push_back(
        {{"kind", nameOf(remedy.kind)}, {"faces", remedy.faces}, {"point", remedy.point}, {"size", remedy.size}});
  return list;
}

}  // namespace

void runOnSolids(const plugin::SolidOperation& operation, const exchange::Part& part, const Invocation& invocation,
                 Report& report) {
  if (part.whyNoSolid) throw FailureError(*part.whyNoSolid);
  if (part.openBody && !invocation.arguments.has(plugin::solidChoiceOption())) throw FailureError(*part.openBody);
  const std::vector<document::Solid> all = document::solidsOf(part.document, part.shape);
  plugin::SolidEdit edit(operation, part.shape, all, plugin::chosenSolids(all, invocation.arguments),
                         invocation.arguments);
  Output output(edit, part.document, invocation.output,
                plugin::toleranceInFile(operation, part.shape, invocation.arguments));
  output.write(invocation.progress);
  append(report.warnings, edit.warnings());
  append(report.warnings, exchange::lossesIn(part.document, invocation.output));

  reportSolids(output.shape(), edit.volume(), edit.vanishedFaces(), edit.remedies(), invocation, report);
  reportFaceMap(part.shape, output.shape(), edit.histories(), invocation, report);
}

void reportSolids(const TopoDS_Shape& shape, double volume, const std::vector<int>& vanishedFaces,
                  const std::vector<Remedy>& remedies, const Invocation& invocation, Report& report) {
  const int solids = query::count(shape, TopAbs_SOLID);
  const int faces = query::count(shape, TopAbs_FACE);
  report.json = {{"volume", volume},
                 {"solids", solids},
                 {"faces", faces},
                 {"vanished_faces", vanishedFaces},
                 {"remedies", jsonOf(remedies)}};
  report.text = fmt::format("wrote {}: {} {}, {} {}, {:.7g} mm3\n", invocation.output.string(), solids,
                            solids == 1 ? "solid" : "solids", faces, faces == 1 ? "face" : "faces", volume);
  if (!vanishedFaces.empty())
    report.text += fmt::format("faces whose offset vanished: {}\n", fmt::join(vanishedFaces, ","));
}

Command solidCommand(const plugin::SolidOperation& operation, std::vector<std::string> examples) {
  return {operation.name,
          operation.summary,
          std::string("The result: ") + exchange::kShapeExtensions,
          withFaceMap(plugin::withSolidChoice(operation.options)),
          std::move(examples),
          [&operation](const Invocation& invocation, Report& report) {
            exchange::requireShapeOutput(invocation.output);
            runOnSolids(operation, readInput(invocation, report), invocation, report);
          }};
}

}  // namespace scallop::cli
