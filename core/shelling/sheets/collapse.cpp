#include "core/shelling/sheets/collapse.h"

#include "core/shelling/numbers/sheets.h"

namespace scallop::shelling {

using namespace numbers::collapse;

bool offsetCollapses(const PartIndex& index, int f, double thickness, const Tolerances& tolerances) {
  const Surface& surface = *index.part().faces[f].surface;
  const Box2& box = index.chartBox(f);
  const auto isThreadAcross = [&](int axis) {
    int crossed = 0;
    for (int line = 0; line < kLines; ++line) {
      Box3 own, moved;
      for (int i = 0; i < kSamples; ++i) {
        const double along = (line + 0.5) / kLines, across = (i + 0.5) / kSamples;
        const Vec2 uv = axis == 0 ? box.at(across, along) : box.at(along, across);
        if (!index.holds(f, uv)) continue;
        const SurfacePoint base = surface.at(uv);
        own.add(base.point);
        moved.add(base.point + base.normal * (thickness * index.frontSense(f)));
      }
      if (own.empty() || norm(own.size()) == 0) continue;
      ++crossed;
      const double width = norm(moved.size());
      if (width > tolerances.contraction || width > kGreatestShare * norm(own.size())) return false;
    }
    return 2 * crossed > kLines;
  };
  return isThreadAcross(0) || isThreadAcross(1);
}

}  // namespace scallop::shelling
