#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"

namespace scallop::shelling {

using namespace numbers::drop_collapsed;

namespace {

// Whether the offset is a thread along every line that crosses the face in the parameter `axis`.
bool collapsesAcross(int axis, int face, const Scene& scene) {
  const PartIndex& index = scene.index;
  const Surface& surface = *index.part().faces[face].surface;
  const double height = scene.request.thickness[face] * index.frontSense(face);
  int crossed = 0;
  for (int line = 0; line < kLines; ++line) {
    Box3 moved;
    std::vector<SurfacePoint> samples;
    for (int i = 0; i < kSamples; ++i) {
      const double along = (line + 0.5) / kLines, across = (i + 0.5) / kSamples;
      const Vec2 uv = axis == 0 ? index.chartBox(face).at(across, along) : index.chartBox(face).at(along, across);
      if (!index.contains(face, uv)) continue;
      const SurfacePoint& sample = samples.emplace_back(surface.at(uv));
      moved.add(sample.point + sample.normal * height);
    }
    if (samples.size() < 2) continue;
    ++crossed;
    const double width = norm(moved.size());
    if (width > scene.tolerances.contraction ||
        width > kGreatestShare * distance(samples.front().point, samples.back().point) ||
        angleBetween(samples.front().normal, samples.back().normal) > kGreatestTurn)
      return false;
  }
  return 2 * crossed > kLines;
}

}  // namespace

bool dropCollapsed(const Scene& scene, int /*tries*/, Spot& spot) {
  bool changed = false;
  for (const int face : scene.facesBeside(spot.faults.front().point)) {
    const Patch& patch = scene.attempt.offset.patches[face];
    if (patch.sheet < 0 || patch.surface->analytic() || scene.request.thickness[face] == 0) continue;
    if (collapsesAcross(0, face, scene) || collapsesAcross(1, face, scene))
      changed |= spot.kept.collapsed.insert(face).second;
  }
  return changed;
}

}  // namespace scallop::shelling
