#include "core/surface_analysis/gauss_map/sphere_hull.h"

#include <utility>

#include "core/support/indices.h"

namespace scallop::gauss {
namespace {

using Spot = std::array<std::int64_t, 3>;
using Wide = __int128_t;

// The volume on three differences then fits in 128 bits.
constexpr double kLattice = std::int64_t{1} << 40;

Spot spotOf(const Vec3& p) {
  return {std::llround(p.x * kLattice), std::llround(p.y * kLattice), std::llround(p.z * kLattice)};
}

Spot between(const Spot& from, const Spot& to) { return {to[0] - from[0], to[1] - from[1], to[2] - from[2]}; }

std::array<Wide, 3> areaOn(const Spot& a, const Spot& b) {
  const auto along = [&](int i, int j) { return static_cast<Wide>(a[i]) * b[j] - static_cast<Wide>(a[j]) * b[i]; };
  return {along(1, 2), along(2, 0), along(0, 1)};
}

Wide volumeOn(const Spot& a, const Spot& b, const Spot& c) {
  const std::array<Wide, 3> area = areaOn(a, b);
  return area[0] * c[0] + area[1] * c[1] + area[2] * c[2];
}

}  // namespace

// An octahedron. Bit k of a facet's number says whether it has vector k or its opposite.
SphereHull::SphereHull(std::array<Vec3, 3> first) {
  if (dot(cross(first[0], first[1]), first[2]) < 0) std::swap(first[0], first[1]);
  for (const Vec3& vector : first) spots_.insert(spots_.end(), {spotOf(vector), spotOf(-vector)});
  for (int f = 0; f < 8; ++f) {
    Facet facet{{f % 2, 2 + f / 2 % 2, 4 + f / 4}, {f ^ 1, f ^ 2, f ^ 4}};
    if ((f + f / 2 + f / 4) % 2 == 1) {
      std::swap(facet.corners[0], facet.corners[1]);
      std::swap(facet.neighbours[0], facet.neighbours[1]);
    }
    facets_.push_back(facet);
  }
}

void SphereHull::add(const Vec3& vector) {
  for (const int side : {0, 1}) {
    const int start = facets_[latest_[side]].isGone ? latest_[1 - side] : latest_[side];
    latest_[side] = insert(spotOf(side == 0 ? vector : -vector), start);
  }
}

Vec3 SphereHull::point(int corner) const {
  const auto& [x, y, z] = spots_[corner];
  return Vec3{static_cast<double>(x), static_cast<double>(y), static_cast<double>(z)} / kLattice;
}

Vec3 SphereHull::normalOf(const Facet& facet) const {
  const auto& [a, b, c] = facet.corners;
  const auto [x, y, z] = areaOn(between(spots_[a], spots_[b]), between(spots_[a], spots_[c]));
  return unit({static_cast<double>(x), static_cast<double>(y), static_cast<double>(z)});
}

// As seen from the origin. A walk that always tried the sides in one order could go round in a ring.
int SphereHull::facetUnder(const Spot& spot, int start) {
  for (int tried = 0, first = 0; tried < 3;) {
    const Facet& facet = facets_[start];
    const int k = (first + tried++) % 3;
    if (volumeOn(spots_[facet.corners[(k + 1) % 3]], spots_[facet.corners[(k + 2) % 3]], spot) >= 0) continue;
    start = facet.neighbours[k];
    dice_ = dice_ * 1664525U + 1013904223U;
    first = static_cast<int>((dice_ >> 16U) % 3);
    tried = 0;
  }
  return start;
}

bool SphereHull::sees(const Spot& spot, const Facet& facet) const {
  const Spot& a = spots_[facet.corners[0]];
  return volumeOn(between(a, spots_[facet.corners[1]]), between(a, spots_[facet.corners[2]]), between(a, spot)) > 0;
}

// Takes out the facets that the spot sees, and closes the hole with a cone.
int SphereHull::insert(const Spot& spot, int start) {
  start = facetUnder(spot, start);
  if (!sees(spot, facets_[start])) return start;
  const int apex = countOf(spots_);
  spots_.push_back(spot);
  facetFrom_.resize(spots_.size());

  std::vector<Facet> cone;
  facets_[start].isGone = true;
  gone_.push_back(start);
  for (size_t next = gone_.size() - 1; next < gone_.size(); ++next) {
    const Facet& facet = facets_[gone_[next]];
    for (int k = 0; k < 3; ++k) {
      Facet& beyond = facets_[facet.neighbours[k]];
      if (beyond.isGone) continue;
      if (sees(spot, beyond)) {
        beyond.isGone = true;
        gone_.push_back(facet.neighbours[k]);
      } else {
        cone.push_back({{apex, facet.corners[(k + 1) % 3], facet.corners[(k + 2) % 3]}, {facet.neighbours[k], -1, -1}});
      }
    }
  }
  for (const Facet& facet : cone) facetFrom_[facet.corners[1]] = addFacet(facet);
  for (const Facet& facet : cone) {
    const int own = facetFrom_[facet.corners[1]], next = facetFrom_[facet.corners[2]];
    facets_[own].neighbours[1] = next;
    facets_[next].neighbours[2] = own;
    Facet& beyond = facets_[facet.neighbours[0]];
    for (int k = 0; k < 3; ++k)
      if (beyond.corners[(k + 1) % 3] == facet.corners[2]) beyond.neighbours[k] = own;
  }
  return facetFrom_[cone.front().corners[1]];
}

int SphereHull::addFacet(const Facet& facet) {
  if (gone_.empty()) {
    facets_.push_back(facet);
    return countOf(facets_) - 1;
  }
  const int number = gone_.back();
  gone_.pop_back();
  facets_[number] = facet;
  return number;
}

}  // namespace scallop::gauss
