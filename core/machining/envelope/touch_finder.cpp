#include "core/machining/envelope/touch_finder.h"

#include "core/machining/envelope/facet_cell.h"

namespace scallop {
namespace {

constexpr int kGreatestSlides = 5;

}  // namespace

TouchFinder::TouchFinder(const BallEnvelope& envelope, double slack)
    : envelope_(envelope),
      slack_(slack),
      play_(std::min(envelope.radius() / 2, std::sqrt(2 * envelope.radius() * slack))) {}

std::optional<Vec3> TouchFinder::centreFor(const Triangle& triangle, const Vec3& point) {
  if (snug_ && snugFace_ == triangle.face && distance(*snug_, point) <= envelope_.radius() + slack_) return snug_;
  const Vec3 normal = upwardNormal(triangle), ideal = point + normal * envelope_.radius();
  if (envelope_.clears(ideal, ideal, slack_)) return ideal;
  if (!envelope_.clears(ideal, ideal, play_)) return std::nullopt;

  // A facet leans a little from its face. In a hollow that the ball nearly fills, that is enough to put it into the
  // same face's far side, so it slides along the facet until it is out.
  Vec3 centre = ideal;
  for (int slide = 0; slide < kGreatestSlides && distance(centre, ideal) <= play_; ++slide) {
    const BallEnvelope::Intrusion worst = envelope_.deepest(centre, centre, slack_);
    if (worst.triangle < 0) {
      snugFace_ = triangle.face;
      return snug_ = centre;
    }
    const Vec3 way = across(unit(centre - worst.point), normal);
    if (envelope_.triangles()[worst.triangle].face != triangle.face || squaredNorm(way) == 0) break;
    centre += way * (worst.depth / squaredNorm(way));
  }
  return std::nullopt;
}

}  // namespace scallop
