#include "core/shelling/sheets/coverage.h"

#include "core/shelling/numbers/sheets.h"

namespace scallop::shelling {

using namespace numbers::coverage;

void coverTowards(Patch& patch, Vec3 p, Vec3 direction, double length, Vec2 hint) {
  if (!patch.drawn) return;
  patch.cover(p, hint);
  for (double left = length, step = length / 2; left > 0 && step > length / kFinestWalk;) {
    const Foot foot = patch.surface->project(p + direction * std::min(step, left), hint);
    if (!foot.regular || std::abs(dot(direction, foot.normal)) > kSteepestWalk) {
      step /= 2;
      continue;
    }
    p = p + direction * std::min(step, left) - foot.normal * foot.height;
    direction = unit(across(direction, foot.normal));
    patch.cover(p, hint = foot.uv);
    left -= step;
  }
}

void coverDisc(Patch& patch, const Frame& around, double radius, Vec2 hint) {
  for (int i = 0; i < kDiscRays; ++i)
    coverTowards(patch, around.origin,
                 around.x * std::cos(2 * kPi * i / kDiscRays) + around.y * std::sin(2 * kPi * i / kDiscRays), radius,
                 hint);
}

}  // namespace scallop::shelling
