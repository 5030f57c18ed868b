#include "core/surface_analysis/gauss_map/empty_circles.h"

#include <utility>

#include "core/support/indices.h"

namespace scallop::gauss {
namespace {

// Points nearer than this to a plane through the origin have no hull.
constexpr double kLeastThickness = 1e-7;

// The first normal, the one most nearly square to it, and the one farthest from their plane.
std::array<Vec3, 3> mostSpread(const std::vector<Vec3>& normals) {
  const auto greatest = [&](const auto& measure) {
    return *std::max_element(normals.begin(), normals.end(),
                             [&](const Vec3& a, const Vec3& b) { return measure(a) < measure(b); });
  };
  const Vec3& first = normals.front();
  const Vec3 second = greatest([&](const Vec3& normal) { return squaredNorm(cross(first, normal)); });
  return {first, second, greatest([&](const Vec3& normal) { return std::abs(dot(cross(first, second), normal)); })};
}

// Of a great circle through the first two.
Vec3 poleOf(const std::array<Vec3, 3>& normals) {
  const Vec3 pole = cross(normals[0], normals[1]);
  return norm(pole) < kLeastThickness ? anyPerpendicular(normals[0]) : unit(pole);
}

// The least distance from the points on the way between two neighbouring centres.
double saddleBetween(const EmptyCircle& circle, int side, const EmptyCircle& neighbour) {
  const Vec3 &a = circle.corners[(side + 1) % 3], &b = circle.corners[(side + 2) % 3];
  const double lesser = std::min(circle.radius, neighbour.radius);
  const bool passesBetween = dot(cross(a, b), circle.centre) * dot(cross(a, b), neighbour.centre) < 0;
  return passesBetween ? std::min(lesser, angleBetween(a, b) / 2) : lesser;
}

}  // namespace

void EmptyCircles::add(const std::vector<Vec3>& normals) {
  if (hull_) return coarseToFine(countOf(normals), [&](int i) { hull_->add(normals[i]); });
  append(onOneCircle_, normals);
  const std::array<Vec3, 3> spread = mostSpread(onOneCircle_);
  if (std::abs(dot(poleOf(spread), spread[2])) <= kLeastThickness) return;
  hull_.emplace(spread);
  add(std::exchange(onOneCircle_, {}));
}

std::vector<EmptyCircle> EmptyCircles::widerThan(double radius) const {
  if (!hull_) {
    const Vec3& any = onOneCircle_.front();
    return {{poleOf(mostSpread(onOneCircle_)), kPi / 2, {any, any, any}}};
  }
  std::vector<EmptyCircle> circles;
  std::vector<int> circleOf;
  for (const SphereHull::Facet& facet : hull_->facets()) {
    circleOf.push_back(-1);
    if (facet.isGone) continue;
    const auto& [a, b, c] = facet.corners;
    const Vec3 centre = hull_->normalOf(facet);
    const double own = std::acos(std::min(dot(centre, hull_->point(a)), 1.0));
    if (own <= radius) continue;
    circleOf.back() = countOf(circles);
    circles.push_back({centre, own, {hull_->point(a), hull_->point(b), hull_->point(c)}, facet.neighbours});
  }
  for (EmptyCircle& circle : circles) {
    for (int& neighbour : circle.neighbours) neighbour = circleOf[neighbour];
  }
  return circles;
}

std::vector<Basin> basinsOf(const std::vector<EmptyCircle>& circles, double prominence) {
  std::vector<int> byRadius(circles.size()), rank(circles.size());
  std::iota(byRadius.begin(), byRadius.end(), 0);
  std::stable_sort(byRadius.begin(), byRadius.end(),
                   [&](int a, int b) { return circles[a].radius > circles[b].radius; });
  for (int i = 0; i < countOf(circles); ++i) rank[byRadius[i]] = i;

  struct Saddle {
    double height;
    int one, other;  // ranks
  };
  std::vector<Saddle> saddles;
  for (int i = 0; i < countOf(circles); ++i) {
    for (int side = 0; side < 3; ++side) {
      const int neighbour = circles[i].neighbours[side];
      if (neighbour > i)
        saddles.push_back({saddleBetween(circles[i], side, circles[neighbour]), rank[i], rank[neighbour]});
    }
  }
  std::stable_sort(saddles.begin(), saddles.end(),
                   [](const Saddle& a, const Saddle& b) { return a.height > b.height; });
  // A group is named by its least rank, which is its peak.
  Groups groups(countOf(circles));
  for (const Saddle& saddle : saddles) {
    const int lowerPeak = byRadius[std::max(groups.of(saddle.one), groups.of(saddle.other))];
    if (circles[lowerPeak].radius - saddle.height < prominence) groups.join(saddle.one, saddle.other);
  }

  std::vector<Basin> basins;
  std::vector<int> basinOf(circles.size());
  for (int i = 0; i < countOf(circles); ++i) {
    if (groups.of(i) == i) {
      basinOf[i] = countOf(basins);
      basins.push_back({byRadius[i], {}});
    }
    basins[basinOf[groups.of(i)]].circles.push_back(byRadius[i]);
  }
  return basins;
}

}  // namespace scallop::gauss
