#include "core/machining/contour/families.h"

#include "core/surface_analysis/gauss_map/best_directions.h"
#include "core/surface_analysis/gauss_map/empty_circles.h"
#include "core/surface_analysis/gauss_map/tolerances.h"

namespace scallop::slicing {
namespace {

// One family may cut everything if it meets it nowhere at less than this.
constexpr double kLeastSoleAngle = 25 * kDegree;
// About this many normals in all give a first idea of the Gauss map.
constexpr int kFirstNormals = 400;
constexpr Vec3 kX{1, 0, 0}, kY{0, 1, 0}, kZ{0, 0, 1};

Vec3 upward(const Vec3& normal) { return normal.z < 0 ? -normal : normal; }

// Upright planes if it can, as those suit whatever looks up.
Vec3 squareTo(const Vec3& normal) {
  const Vec3 level = cross(kZ, normal);
  return norm(level) > toolpath::kSamePoint ? unit(level) : kY;
}

gauss::GaussMap mapOf(const std::vector<Sheet>& sheets, const Progress& progress) {
  std::vector<const Patch*> patches;
  for (const Sheet& sheet : sheets) {
    if (!sheet.cells.empty() && (patches.empty() || patches.back() != sheet.patch)) patches.push_back(sheet.patch);
  }
  return gauss::GaussMap(patches, progress);
}

// More normals only narrow the gaps. So on most parts a few show that the map is not worth making.
bool mayLeaveSoleGap(const std::vector<Sheet>& sheets) {
  int cells = 0;
  for (const Sheet& sheet : sheets) cells += countOf(sheet.cells);
  std::vector<Vec3> normals;
  for (const Sheet& sheet : sheets) {
    for (int i = 0; i < countOf(sheet.cells); i += cells / kFirstNormals + 1) {
      const Vec2 uv = sheet.grid->boxOf(sheet.cells[i].index).centre();
      if (sheet.patch->contains(uv)) normals.push_back(sheet.patch->at(uv).normal);
    }
  }
  if (normals.empty()) return true;
  gauss::EmptyCircles circles;
  circles.add(normals);
  return !circles.widerThan(kLeastSoleAngle - gauss::kCertainty).empty();
}

std::optional<gauss::Gap> soleGapOf(const std::vector<Sheet>& sheets, const Progress& progress) {
  if (!mayLeaveSoleGap(sheets)) {
    progress.advance();
    return std::nullopt;
  }
  const std::vector<gauss::Gap> gaps =
      gauss::bestDirections(mapOf(sheets, progress.part(0.5)), 1, progress.part(0.5)).gaps;
  if (gaps.empty() || gaps.front().angle < kLeastSoleAngle) return std::nullopt;
  return gaps.front();
}

}  // namespace

int Scheme::familyAt(const Vec3& surfaceNormal) const {
  return normals.size() > 1 && std::abs(dot(normals[0], surfaceNormal)) > kHandoverCosine ? 1 : 0;
}

int Scheme::cornersIn(int family, const Sheet& sheet, int cell) const {
  int count = 0;
  for (const int corner : sheet.grid->cornersOf(cell))
    count += familyAt(sheet.grid->node(corner).normal) == family ? 1 : 0;
  return count;
}

std::vector<Scheme> schemesFor(const std::vector<Sheet>& sheets, const Job& job, const Progress& progress) {
  if (job.normal) {
    const Vec3 normal = upward(*job.normal);
    if (job.spacing > 0) return {{{normal}}};
    if (mayLeaveSoleGap(sheets) && mapOf(sheets, progress).nearest(normal).angle >= kLeastSoleAngle)
      return {{{normal}}};
    return {{{normal, squareTo(normal)}}};
  }
  std::vector<Scheme> schemes{{{kZ, kY}}, {{kZ, kX}}, {{kY, kX}}, {{kX, kY}}};
  if (const std::optional<gauss::Gap> gap = soleGapOf(sheets, progress)) {
    // Two families are sure of 45 degrees, and theirs are the machine's own axes.
    const bool beatsTwo = gap->angle > kPi / 4 + gauss::kCertainty;
    schemes.insert(beatsTwo ? schemes.begin() : schemes.end(), {{upward(gap->centre)}});
  }
  if (job.spacing > 0) schemes.resize(1);
  return schemes;
}

}  // namespace scallop::slicing
