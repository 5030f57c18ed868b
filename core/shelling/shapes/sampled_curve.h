// A stretch of a curve with a polyline that follows it, which gives nearest-point searches their start.
#pragma once

#include <vector>

#include "core/geometry/curve.h"

namespace scallop {

class SampledCurve {
 public:
  SampledCurve() = default;
  SampledCurve(const CurvePtr& curve, double first, double last, int atLeast = 1);
  SampledCurve(CurvePtr curve, std::vector<double> steps);

  const CurvePtr& curve() const { return curve_; }
  const std::vector<double>& steps() const { return steps_; }
  const std::vector<Vec3>& points() const { return points_; }
  double first() const { return steps_.front(); }
  double last() const { return steps_.back(); }
  int chordCount() const { return static_cast<int>(sags_.size()); }
  // How far the curve may stray from a chord.
  double sag(int chord) const { return sags_[chord]; }
  Box3 chordBox(int chord) const;
  const Box3& box() const { return box_; }
  double length() const { return length_; }

  // The parameter of least distance from `p` that is reached from one chord.
  double nearestFrom(int chord, const Vec3& p) const;
  double nearest(const Vec3& p) const;
  // Every local minimum of the distance from `p` that may be within `range`, ends included.
  std::vector<double> minimaNear(const Vec3& p, double range) const;

  // Interpolates `values`, one for each step.
  template <class Value>
  Value blend(const std::vector<Value>& values, double s) const {
    s = wrapNear(s, (first() + last()) / 2, curve_->period());
    const auto after = std::upper_bound(steps_.begin() + 1, steps_.end() - 1, s) - steps_.begin();
    const double share = (s - steps_[after - 1]) / (steps_[after] - steps_[after - 1]);
    return lerp(values[after - 1], values[after], std::clamp(share, 0.0, 1.0));
  }

 private:
  CurvePtr curve_;
  std::vector<double> steps_, sags_;
  std::vector<Vec3> points_;
  Box3 box_;
  std::vector<Box3> runBoxes_;  // each round a few chords in a row
  double length_ = 0;
};

}  // namespace scallop
