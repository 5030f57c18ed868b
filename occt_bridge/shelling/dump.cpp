#include "occt_bridge/shelling/dump.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "occt_bridge/exchange/writing/write_path.h"
#include "occt_bridge/exchange/writing/write_shape.h"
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

Json jsonOf(const Vec3& point) { return {point.x, point.y, point.z}; }

// Such as "face 3, sheet 7".
std::string sheetNameOf(const Use& use, const InitialOffset& offset) {
  if (use.sheet == kKeptFaces) return "kept faces";
  constexpr std::array kKinds{"face", "edge", "vertex"};
  const Origin& origin = offset.patches[offset.sheets[use.sheet].patches.front()].origin;
  return fmt::format("{} {}, sheet {}", kKinds[static_cast<int>(origin.kind)], origin.index + 1, use.sheet);
}

// As they were classified, before any mending.
Json segmentsAt(const Vec3& point, const Attempt& attempt, double range) {
  Json segments = Json::array();
  const Wireframe& wireframe = attempt.classified;
  for (const Edge& edge : wireframe.edges) {
    const Vec3 &from = wireframe.nodes[edge.nodes[0]].point, &to = wireframe.nodes[edge.nodes[1]].point;
    if (std::min(distance(from, point), distance(to, point)) > range) continue;
    Json on = Json::array(), left = Json::array(), right = Json::array();
    for (const Use& touch : edge.touches) on.push_back(sheetNameOf(touch, attempt.offset));
    for (const Use& use : edge.uses) (use.forward ? left : right).push_back(sheetNameOf(use, attempt.offset));
    segments.push_back({{"from", jsonOf(from)}, {"to", jsonOf(to)}, {"on", on}, {"left", left}, {"right", right}});
  }
  return segments;
}

Json jsonOf(const Decision& decision, const Attempt& attempt, double scale) {
  Json faults = Json::array();
  for (const auto& [point, stage] : decision.faults)
    faults.push_back({{"stage", nameOf(stage)},
                      {"point", jsonOf(point)},
                      {"segments", segmentsAt(point, attempt, Tolerances(scale).contraction)}});
  return {{"remedy", decision.remedy != nullptr ? Json(decision.remedy) : Json()}, {"faults", faults}};
}

Json jsonOf(const Attempt& attempt, const std::vector<Decision>& decisions, double scale) {
  Json seconds, spots = Json::array();
  for (int stage = 0; stage <= static_cast<int>(Stage::check); ++stage)
    seconds[nameOf(static_cast<Stage>(stage))] = attempt.seconds[stage];
  for (const Decision& decision : decisions) spots.push_back(jsonOf(decision, attempt, scale));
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
    attempts.push_back(jsonOf(attempt, decisions, scale));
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
