// The convex hull of unit vectors and their opposites, which grows as more are added.
// Each is rounded to a lattice of 1e-12, on which every test is exact, so any number may share a circle.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::gauss {

class SphereHull {
 public:
  struct Facet {
    std::array<int, 3> corners;     // anticlockwise from outside
    std::array<int, 3> neighbours;  // across from each corner
    bool isGone = false;
  };

  // The three do not lie on a great circle.
  explicit SphereHull(std::array<Vec3, 3> first);

  // It is quickest for a vector near the last one.
  void add(const Vec3& vector);

  // A facet keeps its number for as long as it is there.
  const std::vector<Facet>& facets() const { return facets_; }
  Vec3 point(int corner) const;
  // Outward, and of unit length.
  Vec3 normalOf(const Facet& facet) const;

 private:
  using Spot = std::array<std::int64_t, 3>;

  int facetUnder(const Spot& spot, int start);
  bool sees(const Spot& spot, const Facet& facet) const;
  // Returns a facet near the spot.
  int insert(const Spot& spot, int start);
  int addFacet(const Facet& facet);

  std::vector<Spot> spots_;
  std::vector<Facet> facets_;
  std::vector<int> gone_;
  std::vector<int> facetFrom_;   // for each corner of the latest hole, the new facet whose base starts there
  std::array<int, 2> latest_{};  // near the last vector and its opposite
  unsigned dice_ = 1;
};

}  // namespace scallop::gauss
