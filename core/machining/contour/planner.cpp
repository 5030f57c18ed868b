#include "core/machining/contour/planner.h"

#include "core/machining/contour/outlines.h"
#include "core/machining/contour/sections.h"
#include "core/machining/toolpath/fitting.h"
#include "core/machining/toolpath/ordering.h"
#include "core/support/parallel.h"

namespace scallop::slicing {
namespace {

using toolpath::Pass;

// In stepovers: a pass waits for those of the plane before it that come this near.
constexpr double kLayerReach = 3;

Pass passOf(const Stroke& stroke, const Job& job) {
  toolpath::Polyline tips;
  for (const Touch& touch : stroke) tips.push_back(touch.centre - Vec3{0, 0, job.radius});
  if (job.direction == CutDirection::conventional) std::reverse(tips.begin(), tips.end());
  // The check's own chords must fit within this share too.
  const double tolerance = (kFitShare - toolpath::kCheckShare) * job.tolerance;
  Pass pass = toolpath::fitLinesAndArcs(tips, tolerance);
  for (size_t i = 0; i < pass.segments.size(); ++i) {
    if (pass.segments[i].lowest(i == 0 ? pass.start : pass.segments[i - 1].to) < job.floor - kFloorSlack) {
      return Pass::through(toolpath::fitLines(tips, tolerance));
    }
  }
  return pass;
}

std::vector<Pass> passesOf(const std::vector<Stroke>& strokes, const Job& job) {
  std::vector<Pass> passes(strokes.size());
  forEachIndex(countOf(strokes), [&](int i) { passes[i] = passOf(strokes[i], job); });
  return passes;
}

struct Slices {
  std::vector<toolpath::Stack> stacks;  // one for each family of each region
  std::vector<Vec3> normals;            // of those that cut something, each once
};

Slices slicesOf(const std::vector<Sheet>& sheets, const std::vector<CutRegion>& regions, const Reach& reach,
                const Job& job, const Progress& progress) {
  std::vector<std::pair<const CutRegion*, int>> families;
  double planes = 0;
  for (const CutRegion& region : regions) {
    for (int family = 0; family < countOf(region.levels); ++family) {
      if (!region.levels[family].empty()) families.emplace_back(&region, family);
      planes += countOf(region.levels[family]);
    }
  }
  std::vector<toolpath::Stack> stacks(families.size());
  forEachIndex(countOf(families), [&](int i) {
    const auto& [region, family] = families[i];
    const Progress own = progress.part(countOf(region->levels[family]) / planes);
    const std::vector<std::vector<Stroke>> sections = sectionsOf(sheets, *region, family, reach, job, own.part(0.9));
    stacks[i].resize(sections.size());
    own.part(0.1).forEachIndex(countOf(sections), [&](int k) { stacks[i][k] = passesOf(sections[k], job); });
    eraseIf(stacks[i], [](const std::vector<Pass>& layer) { return layer.empty(); });
  });
  std::vector<Vec3> normals;
  for (size_t i = 0; i < families.size(); ++i) {
    const Vec3& normal = families[i].first->scheme.normals[families[i].second];
    const auto isSame = [&](const Vec3& other) { return norm(cross(other, normal)) < toolpath::kSamePoint; };
    if (!stacks[i].empty() && std::none_of(normals.begin(), normals.end(), isSame)) normals.push_back(normal);
  }
  return {std::move(stacks), std::move(normals)};
}

std::vector<FaceAreas> areasOf(const std::vector<Patch>& patches, const std::vector<Sheet>& sheets) {
  std::vector<FaceAreas> areas(patches.size());
  for (const Sheet& sheet : sheets) {
    FaceAreas& own = areas[sheet.patch - patches.data()];
    if (sheet.side > 0) {
      own = {sheet.reachedArea, sheet.blockedArea, sheet.undersideArea};
    } else {
      const double whole = own.reached + own.blocked + own.underside;
      const double reached = std::min(whole, own.reached + sheet.reachedArea);
      own = {reached, whole - reached, 0};
    }
  }
  return areas;
}

}  // namespace

Plan plan(const std::vector<Patch>& patches, const std::vector<bool>& twoSided, const Reach& reach, const Job& job,
          const Progress& progress) {
  std::vector<std::optional<Grid>> grids(patches.size());
  std::vector<Sheet> sheets;
  progress.part(0.05).forEachIndex(countOf(patches), [&](int i) { grids[i] = gridFor(patches[i], job); });
  for (size_t i = 0; i < patches.size(); ++i) {
    sheets.push_back({&patches[i], &*grids[i], 1});
    if (twoSided[i]) sheets.push_back({&patches[i], &*grids[i], -1});
  }
  double cells = 0;
  for (const Sheet& sheet : sheets) cells += countOf(sheet.grid->cells());
  forEachIndex(countOf(sheets), [&](int i) {
    survey(sheets[i], reach, job, progress.part(0.35 * countOf(sheets[i].grid->cells()) / cells));
  });
  Plan result{{}, {}, areasOf(patches, sheets)};
  if (std::all_of(sheets.begin(), sheets.end(), [](const Sheet& sheet) { return sheet.cells.empty(); })) return result;

  const Neighbours neighbours(patches, sheets, job);
  const std::vector<CutRegion> regions = regionsOf(sheets, neighbours, job, progress.part(0.1));
  const auto reversal =
      job.direction == CutDirection::zigzag ? toolpath::Reversal::allowed : toolpath::Reversal::forbidden;
  std::vector<Pass> outlines;
  const auto findOutlines = [&] {
    if (job.scallop > 0)
      outlines = passesOf(outlinesOf(sheets, neighbours, regions, reach, job, progress.part(0.1)), job);
  };
  const auto findSections = [&] {
    Slices slices = slicesOf(sheets, regions, reach, job, progress.part(0.4));
    result.normals = std::move(slices.normals);
    result.passes = toolpath::orderedInLayers(std::move(slices.stacks), reversal, kLayerReach * job.stepover());
  };
  alongside(findOutlines, findSections);
  if (job.scallop == 0) return result;
  // The outlines come last, when they have little left to cut.
  if (!result.passes.empty()) {
    outlines.insert(outlines.begin(), std::move(result.passes.back()));
    result.passes.pop_back();
  }
  append(result.passes, toolpath::orderedByNearness(std::move(outlines), reversal));
  return result;
}

std::optional<Vec3> firstGouge(const ToolPath& path, const Reach& reach, const Job& job, const Progress& progress) {
  const Vec3 toCentre{0, 0, job.radius};
  std::vector<std::optional<Vec3>> gouges(path.moves.size());
  progress.forEachIndex(countOf(path.moves), [&](int i) {
    const Vec3 from = toolpath::startOf(path, i);
    toolpath::Polyline tips{from};
    toolpath::segmentOf(path.moves[i]).sample(from, toolpath::kCheckShare / 2 * job.tolerance, tips);
    for (size_t k = 1; k < tips.size() && !gouges[i]; ++k) {
      const double slack = (kFitShare - toolpath::kCheckShare / 2) * job.tolerance;
      if (!reach.clears(tips[k - 1] + toCentre, tips[k] + toCentre, slack)) gouges[i] = tips[k];
    }
  });
  const auto first = std::find_if(gouges.begin(), gouges.end(), [](const auto& gouge) { return gouge.has_value(); });
  return first == gouges.end() ? std::nullopt : *first;
}

}  // namespace scallop::slicing
