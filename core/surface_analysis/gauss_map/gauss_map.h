// The symmetrized Gauss map of some faces: every normal, and its opposite, as a point of the unit sphere.
// After Smith, Farouki, al-Kandari and Pottmann, "Optimal slicing of free-form surfaces", section 3.1.
#pragma once

#include <vector>

#include "core/geometry/patch/patch.h"
#include "core/support/progress.h"

namespace scallop::gauss {

// Unit vectors, joined by arcs of great circles.
using SphereCurve = std::vector<Vec3>;

struct NearestNormal {
  Vec3 normal;  // with the sign that makes it near
  double angle = kPi;
};

class GaussMap {
 public:
  // The patches must outlive the map.
  explicit GaussMap(std::vector<const Patch*> patches, const Progress& progress = {});

  // The images of the faces' edges, creases and parabolic lines, without their opposites. The map's boundary is part
  // of them. A plane gives a curve of one point.
  const std::vector<SphereCurve>& curves() const { return curves_; }

  NearestNormal nearestOnCurves(const Vec3& direction) const;
  // The same among the curves' arcs that come within `range` of `place`.
  NearestNormal nearestOnCurves(const Vec3& direction, const Vec3& place, double range) const;
  // Searches inside the faces too. The angle is 0 where the map covers the direction.
  NearestNormal nearest(const Vec3& direction) const;

 private:
  struct Sample {
    Vec3 normal;
    int patch = 0;
    Vec2 uv;
  };

  void indexArcs();
  void indexSamples();
  void approach(int arc, const Vec3& direction, NearestNormal& nearest) const;
  NearestNormal nearestInside(const Vec3& direction, double curveAngle) const;

  std::vector<const Patch*> patches_;
  std::vector<SphereCurve> curves_;
  std::vector<std::array<Vec3, 2>> arcs_;
  std::vector<Sample> samples_;
  BoxTree arcTree_, sampleTree_;
};

}  // namespace scallop::gauss
