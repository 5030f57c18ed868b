#include "core/envelope/ball_envelope.h"

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"

namespace scallop {
namespace {

constexpr int kPointsPerTask = 256;

}  // namespace

BallEnvelope::BallEnvelope(std::vector<Triangle> triangles, double radius)
    : triangles_(std::move(triangles)), radius_(radius) {
  std::vector<Box3> boxes(triangles_.size());
  for (size_t i = 0; i < boxes.size(); ++i)
    for (const Vec3& corner : {triangles_[i].a, triangles_[i].b, triangles_[i].c}) boxes[i].add(corner);
  tree_ = BoxTree(boxes);
}

BallEnvelope::Rest BallEnvelope::restAt(Vec2 at, int hint) const {
  Rest best;
  const auto consider = [&](int triangle) {
    const double height = ballHeightOn(triangles_[triangle], at, radius_);
    if (height > best.height) best = {height, triangle};
    return false;
  };
  if (hint >= 0) consider(hint);
  const auto mayLift = [&](const Box3& box) {
    return box.squaredDistanceTo({at.x, at.y, std::max(best.height, box.high.z)}) <= radius_ * radius_;
  };
  tree_.anyWhere(mayLift, consider);
  return best;
}

std::vector<BallEnvelope::Rest> BallEnvelope::restsAt(const std::vector<Vec2>& points) const {
  std::vector<Rest> rests(points.size());
  forEachIndex((countOf(points) + kPointsPerTask - 1) / kPointsPerTask, [&](int task) {
    const int first = task * kPointsPerTask, end = std::min(first + kPointsPerTask, countOf(points));
    for (int i = first; i < end; ++i) rests[i] = restAt(points[i], i > first ? rests[i - 1].triangle : -1);
  });
  return rests;
}

Vec3 BallEnvelope::contactOf(Vec2 at, const Rest& rest) const {
  return triangles_[rest.triangle].nearestTo({at.x, at.y, rest.height});
}

bool BallEnvelope::clears(const Vec3& from, const Vec3& to, double depth) const {
  const double reach = radius_ - depth;
  Box3 swept;
  swept.add(from);
  swept.add(to);
  const auto near = [&](const Box3& box) {
    const Vec3 gap{std::max({box.low.x - swept.high.x, swept.low.x - box.high.x, 0.0}),
                   std::max({box.low.y - swept.high.y, swept.low.y - box.high.y, 0.0}),
                   std::max(swept.low.z - box.high.z, 0.0)};
    return squaredNorm(gap) < reach * reach;
  };
  return !tree_.anyWhere(near, [&](int t) { return axisApproach(triangles_[t], from, to).distance < reach; });
}

}  // namespace scallop
