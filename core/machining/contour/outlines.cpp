#include "core/machining/contour/outlines.h"

#include "core/machining/contour/joining.h"
#include "core/machining/contour/repeats.h"
#include "core/machining/contour/sections.h"
#include "core/support/parallel.h"

namespace scallop::slicing {
namespace {

// A stroke that runs along a slope of less than this sine has no wall to keep on its right.
constexpr double kLeastWallSine = 0.1;

std::vector<Track> handoversOn(const Sheet& sheet, const Scheme& scheme, const Job& job, const Progress& progress) {
  std::vector<int> cells;
  for (const Sheet::Cell& cell : sheet.cells) {
    if (scheme.cornersIn(0, sheet, cell.index) % 4 != 0) cells.push_back(cell.index);
  }
  if (cells.empty()) return {};
  const auto cosine = [&](const SurfacePoint& p) { return std::abs(dot(p.normal, scheme.normals[0])); };
  return joined(levelCurves(sheet, cells, cosine, {kHandoverCosine}, job, progress));
}

std::vector<Stroke> strokesAlongRim(const Sheet& sheet, const Rim& rim, const Reach& reach, const Job& job) {
  std::vector<Stroke> strokes = strokesAlong(sheet, sheet.grid->subdivided(rim.track), reach, job);
  // The pole of a sphere is a rim only in the parameters.
  eraseIf(strokes, [&](const Stroke& stroke) { return lengthOf(stroke) < job.sag(); });
  return strokes;
}

void turnToClimb(Stroke& stroke) {
  double withWallOnRight = 0;
  for (size_t i = 1; i < stroke.size(); ++i) {
    const Vec3 step = stroke[i].centre - stroke[i - 1].centre;
    withWallOnRight += cross(flat(step), flat(unit(stroke[i].centre - stroke[i].contact)));
  }
  if (withWallOnRight < -kLeastWallSine * lengthOf(stroke)) std::reverse(stroke.begin(), stroke.end());
}

std::vector<Stroke> outlinesOfRegion(const std::vector<Sheet>& sheets, const Neighbours& neighbours,
                                     const CutRegion& region, const Reach& reach, const Job& job,
                                     const Progress& progress) {
  std::vector<std::function<std::vector<Stroke>()>> tasks;
  std::vector<std::vector<Stroke>> handovers(region.sheets.size());
  for (const int index : region.sheets) {
    const Sheet& sheet = sheets[index];
    for (const Rim& rim : sheet.patch->rims()) {
      if (std::binary_search(region.sheets.begin(), region.sheets.end(), neighbours.beyond(sheet, rim))) continue;
      tasks.emplace_back([&] { return strokesAlongRim(sheet, rim, reach, job); });
    }
    for (const Track& limit : sheet.limits)
      tasks.emplace_back([&] { return strokesAlongLimit(sheet, limit, reach, job); });
  }
  std::vector<std::vector<Stroke>> borders(tasks.size());
  progress.forEachIndex(countOf(tasks), [&](int i) { borders[i] = tasks[i](); });
  forEachIndex(countOf(region.sheets), [&](int i) {
    const Sheet& sheet = sheets[region.sheets[i]];
    for (const Track& track : handoversOn(sheet, region.scheme, job, progress.part(0)))
      append(handovers[i], strokesAlong(sheet, track, reach, job));
  });
  return joined<Stroke>({joinedEndToEnd(joined(std::move(borders)), reach, job),
                         joinedEndToEnd(joined(std::move(handovers)), reach, job)});
}

}  // namespace

std::vector<Stroke> outlinesOf(const std::vector<Sheet>& sheets, const Neighbours& neighbours,
                               const std::vector<CutRegion>& regions, const Reach& reach, const Job& job,
                               const Progress& progress) {
  std::vector<std::vector<Stroke>> ofRegion(regions.size());
  forEachIndex(countOf(regions), [&](int i) {
    ofRegion[i] = outlinesOfRegion(sheets, neighbours, regions[i], reach, job, progress.part(1.0 / countOf(regions)));
  });
  std::vector<Stroke> outlines = withoutRepeats(joined(std::move(ofRegion)), job);
  for (Stroke& stroke : outlines) turnToClimb(stroke);
  return outlines;
}

}  // namespace scallop::slicing
