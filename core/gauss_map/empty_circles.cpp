#include "core/gauss_map/empty_circles.h"

#include <libqhull_r/libqhull_r.h>

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "core/geometry/indices.h"

namespace scallop::gauss {
namespace {

// Points nearer than this to a plane through the origin have no hull.
constexpr double kLeastThickness = 1e-7;

std::optional<Vec3> poleOfCommonCircle(const std::vector<Vec3>& normals) {
  const Vec3& first = normals.front();
  Vec3 pole;
  for (const Vec3& normal : normals) {
    if (squaredNorm(cross(first, normal)) > squaredNorm(pole)) pole = cross(first, normal);
  }
  if (norm(pole) < kLeastThickness) return anyPerpendicular(first);
  pole = unit(pole);
  const auto isOff = [&](const Vec3& normal) { return std::abs(dot(normal, pole)) > kLeastThickness; };
  return std::any_of(normals.begin(), normals.end(), isOff) ? std::nullopt : std::optional(pole);
}

struct HullDeleter {
  void operator()(qhT* hull) const {
    int count = 0, bytes = 0;
    qh_freeqhull(hull, False);
    qh_memfreeshort(hull, &count, &bytes);
    delete hull;
  }
};

std::vector<EmptyCircle> facetsOf(const qhT& hull, const std::vector<Vec3>& normals, const coordT* coordinates) {
  std::vector<int> indexOf(hull.facet_id, -1);
  int count = 0;
  for (const facetT* facet = hull.facet_list; facet->next != nullptr; facet = facet->next) indexOf[facet->id] = count++;
  std::vector<EmptyCircle> circles;
  for (const facetT* facet = hull.facet_list; facet->next != nullptr; facet = facet->next) {
    EmptyCircle& circle = circles.emplace_back();
    circle.centre = {facet->normal[0], facet->normal[1], facet->normal[2]};
    circle.radius = std::acos(std::clamp(-facet->offset, 0.0, 1.0));
    for (int k = 0; k < 3; ++k) {
      const auto point = (static_cast<const vertexT*>(facet->vertices->e[k].p)->point - coordinates) / 3;
      circle.corners[k] = point % 2 == 0 ? normals[point / 2] : -normals[point / 2];
      circle.neighbours[k] = indexOf[static_cast<const facetT*>(facet->neighbors->e[k].p)->id];
    }
  }
  return circles;
}

// The least distance from the points on the way between two neighbouring centres.
double saddleBetween(const EmptyCircle& circle, int side, const EmptyCircle& neighbour) {
  const Vec3 &a = circle.corners[(side + 1) % 3], &b = circle.corners[(side + 2) % 3];
  const double lesser = std::min(circle.radius, neighbour.radius);
  const bool passesBetween = dot(cross(a, b), circle.centre) * dot(cross(a, b), neighbour.centre) < 0;
  return passesBetween ? std::min(lesser, angleBetween(a, b) / 2) : lesser;
}

}  // namespace

std::vector<EmptyCircle> emptyCircles(const std::vector<Vec3>& normals) {
  if (const std::optional<Vec3> pole = poleOfCommonCircle(normals)) {
    return {{*pole, kPi / 2, {normals.front(), normals.front(), normals.front()}}};
  }
  std::vector<coordT> coordinates;
  for (const Vec3& n : normals) coordinates.insert(coordinates.end(), {n.x, n.y, n.z, -n.x, -n.y, -n.z});
  const std::unique_ptr<qhT, HullDeleter> hull(new qhT);
  qh_zero(hull.get(), nullptr);
  // Many normals share a circle. A seeded joggle of about 1e-11 makes every facet a triangle. Pp keeps it quiet,
  // and Q5 skips measuring the outer planes, which are not used.
  std::string command = "qhull QJ Q5 Pp";
  if (qh_new_qhull(hull.get(), 3, 2 * countOf(normals), coordinates.data(), False, command.data(), nullptr, nullptr) !=
      0) {
    throw std::runtime_error("the convex hull of the normals was not found");
  }
  return facetsOf(*hull, normals, hull->first_point);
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
