#include "core/machining/pocket/clearing.h"

#include <fmt/format.h>

#include "core/machining/pocket/descent.h"
#include "core/machining/pocket/gouge_check.h"
#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

MachiningResult refusal(Failure failure) { return {std::move(failure), {}, 0, {}}; }

std::string whyNothingIsCut(const std::vector<Level>& levels, const Job& job) {
  if (levels.empty()) return "there is no stock above the lowest height to be cut";
  double roomiest = 0;
  for (const Level& level : levels) roomiest = std::max(roomiest, level.plan->greatestNookClearance());
  const double largest = 2 * (roomiest - job.options.leave);
  if (largest <= job.options.tolerance) return "no stock can be reached from above";
  return fmt::format("a tool of diameter {:.6g} mm fits nowhere; the largest that fits somewhere has {:.4g} mm",
                     2 * job.radius(), largest);
}

std::vector<Floor> floorsLeft(const std::vector<Floor>& floors, const std::set<int>& reached, const Job& job) {
  std::vector<Floor> left;
  for (int i = 0; i < countOf(floors); ++i) {
    const bool underStock = floors[i].height < job.stock.high.z - job.sameHeight();
    if (underStock && floors[i].height >= job.floor && reached.count(i) == 0) left.push_back(floors[i]);
  }
  return left;
}

// By number, or in a mesh by height.
std::vector<std::string> namesOf(const std::vector<Floor>& floors, const Job& job) {
  std::vector<std::string> names;
  names.reserve(floors.size());
  for (const Floor& floor : floors) {
    names.push_back(holds(job.meshFaces, floor.face) ? fmt::format("Z {:.6g}", floor.height - job.options.leave)
                                                     : std::to_string(floor.face));
  }
  return names;
}

// One over a floor that is left is named by that floor. With chosen floors, only what is over them was asked for.
std::vector<std::string> nooksLeft(const std::vector<Triangle>& part, const std::vector<Level>& levels,
                                   const std::vector<Floor>& floors, const std::vector<Floor>& left, const Job& job) {
  const auto regionsOf = [](const std::vector<Floor>& some) {
    std::vector<std::pair<double, Region>> regions;
    regions.reserve(some.size());
    for (const Floor& floor : some) regions.emplace_back(floor.height, Region(floor.outline));
    return regions;
  };
  const auto chosen = regionsOf(job.faces.empty() ? std::vector<Floor>() : floors), named = regionsOf(left);
  SkippedNooks skipped(part, job);
  for (const Level& level : levels) {
    for (const Nook& nook : level.plan->nooks()) {
      const auto isUnder = [&](const std::pair<double, Region>& floor) {
        return floor.first <= level.height + job.sameHeight() && floor.second.contains(nook.widest.point);
      };
      const bool isAskedFor = job.faces.empty() || std::any_of(chosen.begin(), chosen.end(), isUnder);
      if (isAskedFor && std::none_of(named.begin(), named.end(), isUnder)) skipped.add(nook, level.height);
    }
  }
  return skipped.names();
}

}  // namespace

std::optional<Failure> faultInChosenFloors(const std::vector<Floor>& floors, const Job& job) {
  std::vector<int> faces = job.faces;
  for (const Floor& floor : floors) eraseIf(faces, [&](int face) { return face == floor.face; });
  if (faces.empty()) return std::nullopt;
  return Failure{FailureCode::invalidArgument, "a chosen face is no floor: it must be flat and look up", faces, {}};
}

MachiningResult clearStock(const std::vector<Triangle>& part, const Job& job, const Progress& progress) {
  const std::vector<Floor> floors = floorsOf(part, job);
  if (std::optional<Failure> fault = faultInChosenFloors(floors, job)) return refusal(std::move(*fault));
  const std::vector<Level> levels = planLevels(part, floors, levelHeights(floors, job), job, progress.part(0.7));
  Motion motion(job);
  const std::set<int> reached = descend(levels, floors, job, motion, progress.part(0.1));
  if (motion.cutCount() == 0) {
    return refusal({FailureCode::emptyResult, "nothing would be cut: " + whyNothingIsCut(levels, job), job.faces, {}});
  }

  MachiningResult result{{}, motion.finish(), motion.cutCount(), {}};
  if (const std::optional<Gouge> gouge = firstGouge(result.path, part, job, progress.part(0.2))) {
    return refusal({FailureCode::checkFailed,
                    "the tool path would cut into the part",
                    {gouge->face},
                    toolpath::coordinatesOf(gouge->tip)});
  }
  const std::vector<Floor> unreached = floorsLeft(floors, reached, job);
  if (!unreached.empty())
    result.warnings.push_back(
        fmt::format("the tool cannot reach these floors: {}", fmt::join(namesOf(unreached, job), ",")));
  if (const std::vector<std::string> left = nooksLeft(part, levels, floors, unreached, job); !left.empty()) {
    result.warnings.push_back(
        fmt::format("the tool{} does not fit into {}, which stay{} solid: {}",
                    job.options.leave > 0 ? ", with the stock to leave," : "",
                    left.size() == 1 ? "a hole or slot" : fmt::format("{} holes or slots", left.size()),
                    left.size() == 1 ? "s" : "", fmt::join(left, "; ")));
  }
  if (const std::vector<Vec3>& steep = motion.steepEntries(); !steep.empty()) {
    result.warnings.push_back(fmt::format(
        "there is no room to ramp at X {:.6g} Y {:.6g} ({} of the entries): the tool must be able to plunge",
        steep[0].x, steep[0].y, steep.size()));
  }
  return result;
}

}  // namespace scallop::pocketing
