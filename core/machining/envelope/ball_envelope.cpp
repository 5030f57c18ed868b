#include "core/machining/envelope/ball_envelope.h"

namespace scallop {
namespace {

// Of the radius. Nothing can be usefully nearer to the axis than this.
constexpr double kOnAxisShare = 1e-9;

}  // namespace

BallEnvelope::BallEnvelope(std::vector<Triangle> triangles, double radius)
    : triangles_(std::move(triangles)), radius_(radius), tree_(triangles_, radius) {}

BallRest BallEnvelope::restAt(Vec2 at, int hint) const { return dropBall(tree_, radius_, at, hint, -kInfinity); }

int BallEnvelope::blockerOf(const Vec3& centre) const {
  return dropBall(tree_, radius_, flat(centre), -1, centre.z).triangle;
}

Vec3 BallEnvelope::contactOf(Vec2 at, const BallRest& rest) const {
  return triangles_[rest.triangle].nearestTo({at.x, at.y, rest.height});
}

bool BallEnvelope::clears(const Vec3& from, const Vec3& to, double depth) const {
  const double reach = radius_ - depth;
  return !anyNearAxis(tree_, from, to, reach,
                      [&](int triangle) { return axisApproach(triangles_[triangle], from, to).distance < reach; });
}

BallEnvelope::Intrusion BallEnvelope::deepest(const Vec3& from, const Vec3& to, double depth) const {
  Intrusion worst;
  double reach = radius_ - depth;
  anyNearAxis(tree_, from, to, reach, [&](int triangle) {
    const Approach approach = axisApproach(triangles_[triangle], from, to);
    if (approach.distance >= reach) return false;
    reach = approach.distance;
    worst = {radius_ - reach, triangle, approach.point};
    return reach <= kOnAxisShare * radius_;
  });
  return worst;
}

}  // namespace scallop
