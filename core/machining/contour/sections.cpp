#include "core/machining/contour/sections.h"

#include "core/geometry/patch/isolines.h"
#include "core/machining/contour/joining.h"
#include "core/support/parallel.h"

namespace scallop::slicing {

std::vector<std::vector<Track>> levelCurves(const Sheet& sheet, const std::vector<int>& cells,
                                            const std::function<double(const SurfacePoint&)>& value,
                                            const std::vector<double>& levels, const Job& job,
                                            const Progress& progress) {
  Field field{[&](Vec2 uv) { return value(sheet.at(uv)); },
              {},
              [&](Vec2 onChord, Vec2 onCurve) {
                return distance(sheet.at(onChord).point, sheet.at(onCurve).point) > job.sag();
              }};
  for (int node = 0; node < sheet.grid->nodeCount(); ++node) field.atNodes.push_back(value(sheet.node(node)));
  return isolines(*sheet.patch, *sheet.grid, cells, field, levels, progress);
}

std::vector<std::vector<Stroke>> sectionsOf(const std::vector<Sheet>& sheets, const CutRegion& region, int family,
                                            const Reach& reach, const Job& job, const Progress& progress) {
  const Vec3 normal = region.scheme.normals[family];
  const std::vector<double>& levels = region.levels[family];
  // Each sheet keeps only the planes that meet it.
  std::vector<std::vector<std::pair<int, Track>>> tracksOfSheet(region.sheets.size());
  forEachIndex(countOf(region.sheets), [&](int i) {
    const Sheet& sheet = sheets[region.sheets[i]];
    std::vector<int> cells;
    for (const Sheet::Cell& cell : sheet.cells) {
      if (region.scheme.cornersIn(family, sheet, cell.index) > 0) cells.push_back(cell.index);
    }
    if (cells.empty()) return;
    auto curves = levelCurves(
        sheet, cells, [&](const SurfacePoint& p) { return dot(p.point, normal); }, levels, job,
        progress.part(0.3 / countOf(region.sheets)));
    for (int level = 0; level < countOf(levels); ++level) {
      for (Track& track : curves[level]) tracksOfSheet[i].emplace_back(level, std::move(track));
    }
  });
  std::vector<std::vector<std::pair<const Sheet*, Track>>> tracksOfLevel(levels.size());
  for (size_t i = 0; i < tracksOfSheet.size(); ++i) {
    for (auto& [level, track] : tracksOfSheet[i])
      tracksOfLevel[level].emplace_back(&sheets[region.sheets[i]], std::move(track));
  }

  const Wanted inFamily = [&](const Vec3& surfaceNormal) { return region.scheme.familyAt(surfaceNormal) == family; };
  std::vector<std::vector<Stroke>> sections(levels.size());
  progress.part(0.7).forEachIndex(countOf(levels), [&](int level) {
    std::vector<std::vector<Stroke>> strokes;
    for (auto& [sheet, track] : tracksOfLevel[level]) {
      // A climbing tool has the wall on its right, or else the stock that the next planes will cut.
      std::reverse(track.begin(), track.end());
      strokes.push_back(strokesAlong(*sheet, track, reach, job, inFamily));
    }
    sections[level] = joinedEndToEnd(joined(std::move(strokes)), reach, job);
  });
  if (isLevel(normal)) std::reverse(sections.begin(), sections.end());
  return sections;
}

}  // namespace scallop::slicing
