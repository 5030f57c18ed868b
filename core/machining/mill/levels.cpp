#include "core/machining/mill/levels.h"

#include <functional>
#include <map>

#include "core/machining/mill/route.h"
#include "core/machining/pocket/levels.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using pocketing::Floor;
using pocketing::Level;
using toolpath::Pass;

// In diameters.
constexpr double kRoughStepover = 0.68, kFinishStepover = 0.85, kBallStepover = 0.55, kLeastStepover = 0.05;
// In the diameter that a tool is trusted to clear: the widest stepover that `pocket` takes.
constexpr double kWidestStepover = 0.95;
// In radii. The feet of walls that are nearer than this in height share a level.
constexpr double kSameFoot = 0.1;
// In tolerances. In a loose model, the edges of a flat face lie a little off it.
constexpr double kUnevenFloor = 10;
constexpr int kLevelsInABatch = 64;

double widestStepover(const pocketing::Job& levels, double share) {
  const double diameter = levels.options.tool.diameter;
  return std::min(share * diameter, kWidestStepover * (diameter - 2 * levels.overlap));
}

// From the inside out.
void addPasses(const Level& level, const pocketing::Job& levels, std::vector<Pass>& passes) {
  const std::vector<pocketing::Cut>& cuts = level.plan->cuts();
  for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) {
    const Pass pass = passAlong(cut->chain, level.height);
    passes.push_back(levels.options.direction == CutDirection::conventional ? pass.reversed() : pass);
  }
}

// Each group of levels is one sequence. Within it the tool may finish one pocket before it starts the next.
void cutLevels(Pilot& pilot, const pocketing::Job& levels, const std::vector<Floor>& floors,
               const std::vector<double>& heights, int levelsInAGroup, const CutRules& rules,
               const Progress& progress) {
  for (int first = 0; first < countOf(heights); first += kLevelsInABatch) {
    const std::vector<double> batch(heights.begin() + first,
                                    heights.begin() + std::min(first + kLevelsInABatch, countOf(heights)));
    const Progress own = progress.part(1.0 * countOf(batch) / countOf(heights));
    const std::vector<Level> planned = planLevels(pilot.rig().work().part, floors, batch, levels, own.part(0.5));
    CutRules withWays = rules;
    withWays.wayAcross = [&](const Vec3& from, Vec2 to) -> std::optional<std::vector<Vec2>> {
      const auto level =
          std::find_if(planned.begin(), planned.end(), [&](const Level& one) { return one.height == from.z; });
      // At the very bottom, a way through stock could cut a piece of it loose.
      if (level == planned.end() || from.z <= levels.floor || pilot.rig().job().keepsFrame) return std::nullopt;
      return level->plan->wayBetween(flat(from), to);
    };
    std::vector<Pass> passes;
    for (int i = 0, done = 0; i < countOf(planned); ++i) {
      addPasses(planned[i], levels, passes);
      if (i + 1 < countOf(planned) && i + 1 - done < levelsInAGroup) continue;
      pilot.cut(passes, withWays, own.part(0.5 * (i + 1 - done) / countOf(planned)));
      passes.clear();
      done = i + 1;
    }
  }
}

std::vector<double> feetOfWalls(const Rig& rig) {
  std::map<int, double> feet;
  const std::vector<int>& upright = rig.job().uprightFaces;
  for (const Triangle& triangle : rig.work().part) {
    if (!std::binary_search(upright.begin(), upright.end(), triangle.face)) continue;
    double& foot = feet.emplace(triangle.face, kInfinity).first->second;
    foot = std::min(foot, triangle.box().low.z);
  }
  std::vector<double> heights;
  heights.reserve(feet.size());
  for (const auto& [face, foot] : feet) heights.push_back(foot + rig.job().options.leave);
  return heights;
}

}  // namespace

pocketing::Job levelJobFor(const Rig& rig, double allowance) {
  const Job& job = rig.job();
  pocketing::Job levels;
  levels.options = job.options;
  levels.options.tool = rig.tool();
  levels.options.leave += allowance;
  // Passes overlap by a cell, so that the model is sure of all that lies between them.
  const double overlap = rig.tool().cornerRadius + 2 * rig.stock().lattice().spread() + rig.stock().slack();
  levels.overlap = std::min(overlap, rig.radius() - kLeastStepover * rig.diameter());
  levels.stepover = widestStepover(levels, rig.cutter().isBall() ? kBallStepover : kRoughStepover);
  levels.stepdown = rig.stepdown();
  levels.stock = rig.stock().box();
  levels.floor = job.floor;
  levels.unevenness = kUnevenFloor * job.options.tolerance;
  levels.uprightFaces = job.uprightFaces;
  levels.meshFaces = job.meshFaces;
  return levels;
}

pocketing::Job levelJobFor(const Rig& rig, const pocketing::Job& asked) {
  pocketing::Job levels = levelJobFor(rig, 0);
  levels.stepover = widestStepover(levels, asked.stepover / rig.diameter());
  levels.stepdown = std::min(asked.stepdown, rig.deepestCut());
  levels.subpockets = asked.subpockets;
  levels.faces = asked.faces;
  levels.unevenness = asked.unevenness;
  return levels;
}

double face(Pilot& pilot, const pocketing::Job& levels, const CutRules& rules, const Progress& progress) {
  pocketing::Job above = levels;
  above.floor = std::max(levels.floor, boxOf(pilot.rig().work().part).high.z + levels.options.leave);
  cutLevels(pilot, above, {}, levelHeights({}, above), 1, rules, progress);
  return std::min(above.floor, levels.stock.high.z);
}

void rough(Pilot& pilot, const pocketing::Job& levels, const CutRules& rules, const Progress& progress) {
  const std::vector<Floor> floors = floorsOf(pilot.rig().work().part, levels);
  const std::vector<double> heights = levelHeights(floors, levels);
  std::vector<double> steps, between;
  for (size_t i = 0; i < heights.size(); ++i) {
    const double above = steps.empty() ? levels.stock.high.z : steps.back();
    const bool canWait = i + 1 < heights.size() && above - heights[i + 1] <= levels.stepdown + toolpath::kSamePoint;
    (canWait ? between : steps).push_back(heights[i]);
  }
  std::reverse(between.begin(), between.end());
  const double share = heights.empty() ? 1 : 1.0 * countOf(steps) / countOf(heights);
  cutLevels(pilot, levels, floors, steps, kLevelsInABatch, rules, progress.part(share));
  cutLevels(pilot, levels, floors, between, 1, rules, progress.part(1 - share));
}

void finishFloorsAndWalls(Pilot& pilot, const CutRules& rules, const Progress& progress) {
  const Rig& rig = pilot.rig();
  pocketing::Job levels = levelJobFor(rig, 0);
  levels.stepover = widestStepover(levels, kFinishStepover);
  const std::vector<Floor> floors = floorsOf(rig.work().part, levels);
  std::vector<double> heights = levelHeights(floors, levels);
  for (const double foot : feetOfWalls(rig)) {
    const auto serves = [&](double height) { return std::abs(height - foot) <= kSameFoot * rig.radius(); };
    if (foot > levels.floor && std::none_of(heights.begin(), heights.end(), serves)) heights.push_back(foot);
  }
  std::sort(heights.begin(), heights.end());
  cutLevels(pilot, levels, floors, heights, 1, rules, progress);
}

}  // namespace scallop::milling
