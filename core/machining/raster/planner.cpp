#include "core/machining/raster/planner.h"

#include "core/machining/raster/creases.h"
#include "core/machining/raster/infill.h"
#include "core/machining/raster/main_passes.h"
#include "core/machining/raster/touch_up.h"
#include "core/machining/toolpath/ordering.h"
#include "core/support/indices.h"

namespace scallop::rastering {
namespace {

using toolpath::Pass;

// In steps.
constexpr double kTransectSteps = 0.75;
// In radii: the longest link that stays on the surface, and how high a longer one hops.
constexpr double kShortLinkRadii = 2.5, kHopRadii = 0.2;

struct Cuts {
  std::vector<Cut> parallel;  // by offset, and then along the pass
  std::vector<Cut> extra;
};

std::vector<Transect> surveyAcross(const Terrain& terrain, std::vector<CreasePoint>& creasePoints,
                                   const Progress& progress) {
  const Request& request = terrain.request();
  const double gap = kTransectSteps * terrain.step(), margin = terrain.envelope().radius() + terrain.deviation();
  const Box2& extent = terrain.extent();
  std::vector<Transect> transects(static_cast<size_t>((extent.size().x + 2 * margin) / gap) + 1);
  std::vector<std::vector<CreasePoint>> points(transects.size());
  progress.forEachIndex(countOf(transects), [&](int i) {
    const double x = extent.low.x - margin + (i + 0.5) * gap;
    const Trail trail = terrain.survey(request.at(x, extent.low.y - margin), request.at(x, extent.high.y + margin));
    transects[i] = transectOf(terrain, x, trail);
    points[i] = creasePointsOf(terrain, trail);
  });
  append(creasePoints, joined(std::move(points)));
  return transects;
}

// Adds to the cuts of each main pass the infill that follows it.
void addInfill(const Terrain& terrain, const std::vector<double>& offsets, const std::vector<Transect>& transects,
               const std::vector<Crease>& creases, std::vector<std::vector<Cut>>& rows, const Progress& progress) {
  std::vector<toolpath::Polyline> creaseLines;
  creaseLines.reserve(creases.size());
  for (const Crease& crease : creases) creaseLines.push_back(centresOf(crease));
  const PathIndex creaseIndex(creaseLines);
  std::vector<std::vector<Cut>> infill(rows.size());
  progress.forEachIndex(countOf(rows) - 1, [&](int i) {
    infill[i] = infillBetween(terrain, {offsets[i], PathIndex(outlinesOf(rows[i]))},
                              {offsets[i + 1], PathIndex(outlinesOf(rows[i + 1]))}, transects, creaseIndex);
  });
  for (size_t i = 0; i < rows.size(); ++i) append(rows[i], std::move(infill[i]));
}

Cuts planCuts(const Terrain& terrain, const Progress& progress) {
  const bool holdsScallop = terrain.request().scallop > 0;
  const std::vector<double> offsets = offsetsOfPasses(terrain, progress.part(0.05));
  const std::vector<std::vector<int>> met = trianglesByPass(terrain, offsets);
  std::vector<std::vector<Cut>> rows(offsets.size());
  std::vector<std::vector<CreasePoint>> crossings(offsets.size());
  progress.part(holdsScallop ? 0.2 : 1).forEachIndex(countOf(offsets), [&](int i) {
    const Trail trail = mainPass(terrain, offsets[i], met[i]);
    crossings[i] = creasePointsOf(terrain, trail);
    for (const Trail& run : cuttingRuns(trail)) {
      // A pass that only hangs on edges finishes nothing. If it is missed after all, infill replaces it.
      const auto finishes = [&](const Pose& pose) { return terrain.liesOnSlope(pose); };
      if (!holdsScallop || std::any_of(run.begin(), run.end(), finishes)) rows[i].push_back(cutOf(terrain, run));
    }
  });
  if (!holdsScallop) return {joined(std::move(rows)), {}};

  std::vector<CreasePoint> creasePoints = joined(std::move(crossings));
  const std::vector<Transect> transects = surveyAcross(terrain, creasePoints, progress.part(0.2));
  const std::vector<Crease> creases = traceCreases(terrain, creasePoints, progress.part(0.1));
  addInfill(terrain, offsets, transects, creases, rows, progress.part(0.2));
  Cuts cuts{joined(std::move(rows)), {}};

  std::vector<toolpath::Polyline> outlines = outlinesOf(cuts.parallel);
  const PathIndex parallel(outlines);
  std::vector<std::vector<Cut>> alongCreases(creases.size());
  progress.part(0.05).forEachIndex(countOf(creases),
                                   [&](int c) { alongCreases[c] = creaseCuts(terrain, creases[c], parallel); });
  cuts.extra = joined(std::move(alongCreases));
  append(outlines, outlinesOf(cuts.extra));
  append(cuts.extra, touchUps(terrain, PathIndex(outlines), progress.part(0.2)));
  return cuts;
}

std::vector<Pass> tipPassesOf(const Terrain& terrain, const std::vector<Cut>& cuts) {
  std::vector<Pass> passes;
  passes.reserve(cuts.size());
  for (const Cut& cut : cuts) passes.push_back(cut.pass.raised(-terrain.request().radius));
  return passes;
}

// A short link is one more cut. A long one hops, so as to leave no mark across the finish, and does so only over ground
// that is being finished: there may be stock anywhere else.
std::optional<Pass> linkBetween(const Terrain& terrain, const Vec3& fromTip, const Vec3& toTip) {
  const double radius = terrain.request().radius, width = distance(flat(fromTip), flat(toTip));
  const Vec3 from = fromTip + Vec3{0, 0, radius}, to = toTip + Vec3{0, 0, radius};
  if (width <= kShortLinkRadii * radius) return fitted(terrain, terrain.bridge(from, to)).raised(-radius);

  const Vec2 inset = flat(to - from) * (radius / 2 / width);
  const Trail ground = terrain.survey(flat(from) + inset, flat(to) - inset);
  if (!std::all_of(ground.begin(), ground.end(), [](const Pose& pose) { return pose.cuts; })) return std::nullopt;
  Pass hop = fitted(terrain, terrain.bridge(from, to)).raised((kHopRadii - 1) * radius);
  hop.segments.insert(hop.segments.begin(), {hop.start});
  hop.start = fromTip;
  hop.lineTo(toTip);
  return hop;
}

}  // namespace

std::vector<Pass> planPasses(const Terrain& terrain, const Progress& progress) {
  const Cuts cuts = planCuts(terrain, progress);
  const CutDirection direction = terrain.request().direction;
  const auto reversal = direction == CutDirection::zigzag ? toolpath::Reversal::allowed : toolpath::Reversal::forbidden;
  std::vector<Pass> passes = tipPassesOf(terrain, cuts.parallel);
  if (direction == CutDirection::zigzag) passes = orderedByNearness(std::move(passes), reversal);
  // The uncut side is on the left of a pass as planned, and a clockwise tool climbs with it on the right.
  if (direction == CutDirection::climb)
    for (Pass& pass : passes) pass = pass.reversed();
  // Creases come last, when there is least beside them.
  append(passes, orderedByNearness(tipPassesOf(terrain, cuts.extra), reversal));
  return passes;
}

ToolPath linkPasses(const Terrain& terrain, const std::vector<Pass>& passes, const MachiningOptions& options,
                    toolpath::LinkRules rules, const Progress& progress) {
  rules.stayDown = [&](const Vec3& from, const Vec3& to) { return linkBetween(terrain, from, to); };
  return linked(passes, options, rules, progress);
}

}  // namespace scallop::rastering
