#include "core/machining/contour/links.h"

namespace scallop::slicing {
namespace {

// In radii.
constexpr double kLongestLink = 12;

}  // namespace

std::optional<toolpath::Pass> stayDownLink(const Vec3& from, const Vec3& to, const Reach& reach, const Job& job) {
  const double length = distance(from, to), longest = kLongestLink * job.radius;
  if (length > longest) return std::nullopt;
  const Vec3 up{0, 0, 1};
  const auto clears = [&](const Vec3& a, const Vec3& b) {
    return reach.clears(a + up * job.radius, b + up * job.radius);
  };
  if (clears(from, to)) return toolpath::Pass::through({from, to});

  const Vec3 aside = unit(cross(up, to - from));
  for (const double bow : {1.0 / 32, 1.0 / 8, 1.0 / 3}) {
    for (const Vec3& way : {up, aside, -aside}) {
      const Vec3 apex = (from + to) / 2 + way * (bow * length);
      if (clears(from, apex) && clears(apex, to)) return toolpath::Pass::through({from, apex, to});
    }
  }

  // The shank's own room is always free, so only the way across needs a test.
  const double higher = std::max(from.z, to.z);
  for (double lift = 0; lift <= longest; lift = std::max(2 * lift, job.radius / 16)) {
    const Vec3 over{from.x, from.y, higher + lift}, above{to.x, to.y, higher + lift};
    if (clears(over, above)) return toolpath::Pass::through({from, over, above, to});
  }
  return std::nullopt;
}

}  // namespace scallop::slicing
