#include "occt_bridge/shelling/dump.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "occt_bridge/exchange/write_path.h"
#include "occt_bridge/exchange/write_shape.h"
#include "occt_bridge/shelling/stage_shapes.h"

namespace scallop {
namespace {

using namespace shelling;
using Json = nlohmann::ordered_json;

constexpr int kReportVersion = 1;

void makeFolder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) exchange::refuseOutput(folder, error.message());
}

Json jsonOf(const Decision& decision) {
  Json faults = Json::array();
  for (const auto& [point, stage] : decision.faults)
    faults.push_back({{"stage", nameOf(stage)}, {"point", {point.x, point.y, point.z}}});
  return {{"remedy", decision.remedy != nullptr ? Json(decision.remedy) : Json()}, {"faults", faults}};
}

Json jsonOf(const Attempt& attempt, const std::vector<Decision>& decisions) {
  Json seconds, spots = Json::array();
  for (int stage = 0; stage <= static_cast<int>(Stage::check); ++stage)
    seconds[nameOf(static_cast<Stage>(stage))] = attempt.seconds[stage];
  for (const Decision& decision : decisions) spots.push_back(jsonOf(decision));
  return {{"seconds", seconds},
          {"counts",
           {{"sheets", attempt.offset.sheets.size()},
            {"traces", attempt.traces.size()},
            {"nodes", attempt.network.nodes.size()},
            {"segments", attempt.network.segments.size()},
            {"segments_classified", attempt.segmentsClassified},
            {"gaps", attempt.mended.found.size()},
            {"edges", attempt.mended.wireframe.edges.size()}}},
          {"defect", attempt.defect ? Json(attempt.defect->cause) : Json()},
          {"decisions", spots}};
}

}  // namespace

Observer dumpInto(const std::filesystem::path& folder, double scale) {
  makeFolder(folder);
  return [folder, scale, attempts = Json::array()](const Attempt& attempt,
                                                   const std::vector<Decision>& decisions) mutable {
    attempts.push_back(jsonOf(attempt, decisions));
    const std::filesystem::path own = folder / fmt::format("attempt-{:02}", attempts.size());
    makeFolder(own);
    for (const StageDocument& stage : documentsOf(attempt, decisions, scale)) {
      exchange::writeDocument(stage.document, own / (stage.name + ".xbf"));
      attempts.back()["files"].push_back((own.filename() / (stage.name + ".xbf")).string());
    }
    exchange::writeText(Json{{"version", kReportVersion}, {"attempts", attempts}}.dump(1) + "\n",
                        folder / "report.json");
  };
}

}  // namespace scallop
