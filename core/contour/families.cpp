#include "core/contour/families.h"

#include "core/gauss_map/best_directions.h"
#include "core/gauss_map/tolerances.h"

namespace scallop::slicing {
namespace {

// One family may cut everything if it meets it nowhere at less than this.
constexpr double kLeastSoleAngle = 25 * kDegree;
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
    if (job.spacing > 0 || mapOf(sheets, progress).nearest(normal).angle >= kLeastSoleAngle) return {{{normal}}};
    return {{{normal, squareTo(normal)}}};
  }
  std::vector<Scheme> schemes{{{kZ, kY}}, {{kZ, kX}}, {{kY, kX}}, {{kX, kY}}};
  const std::vector<gauss::Gap> gaps =
      gauss::bestDirections(mapOf(sheets, progress.part(0.5)), 1, progress.part(0.5)).gaps;
  if (!gaps.empty() && gaps.front().angle >= kLeastSoleAngle) {
    // Two families are sure of 45 degrees, and theirs are the machine's own axes.
    const bool beatsTwo = gaps.front().angle > kPi / 4 + gauss::kCertainty;
    schemes.insert(beatsTwo ? schemes.begin() : schemes.end(), {{upward(gaps.front().centre)}});
  }
  if (job.spacing > 0) schemes.resize(1);
  return schemes;
}

}  // namespace scallop::slicing
