#include "core/shelling/shapes/sampled_curve.h"

#include <utility>

#include "core/shelling/numbers/shapes.h"

namespace scallop {

using namespace shelling::numbers::sampled_curve;

SampledCurve::SampledCurve(const CurvePtr& curve, double first, double last, int atLeast)
    : SampledCurve(curve, flatSteps(*curve, first, last, kMaxTurn, atLeast)) {}

SampledCurve::SampledCurve(CurvePtr curve, std::vector<double> steps)
    : curve_(std::move(curve)), steps_(std::move(steps)) {
  for (const double s : steps_) points_.push_back(curve_->point(s));
  for (size_t i = 1; i < steps_.size(); ++i) {
    double sag = 0;
    for (const double share : kSagShares)
      sag = std::max(
          sag, distanceToSegment(curve_->point(lerp(steps_[i - 1], steps_[i], share)), points_[i - 1], points_[i]));
    sags_.push_back(kSagReserve * sag);
  }
  for (int chord = 0; chord < chordCount(); ++chord) {
    if (chord % kChordsInRun == 0) runBoxes_.emplace_back();
    runBoxes_.back().add(chordBox(chord));
    length_ += distance(points_[chord], points_[chord + 1]);
  }
  for (const Box3& run : runBoxes_) box_.add(run);
}

Box3 SampledCurve::chordBox(int chord) const {
  return Box3::spanning(points_[chord], points_[chord + 1]).grown(sags_[chord]);
}

double SampledCurve::nearestFrom(int chord, const Vec3& p) const {
  const double hint = lerp(steps_[chord], steps_[chord + 1], shareAlong(p, points_[chord], points_[chord + 1]));
  return nearestParameter(*curve_, p, hint, first(), last());
}

double SampledCurve::nearest(const Vec3& p) const {
  double best = first(), least = kInfinity;
  for (const double s : minimaNear(p, kInfinity)) {
    const double gap = distance(p, curve_->point(s));
    if (gap >= least) continue;
    least = gap;
    best = s;
  }
  return best;
}

std::vector<double> SampledCurve::minimaNear(const Vec3& p, double range) const {
  std::vector<double> minima;
  const auto gapOf = [&](int chord) {
    return chord >= 0 && chord < chordCount() ? distanceToSegment(p, points_[chord], points_[chord + 1]) : kInfinity;
  };
  for (int start = 0; start < chordCount(); start += kChordsInRun) {
    if (runBoxes_[start / kChordsInRun].squaredDistanceTo(p) > range * range) continue;
    double before = gapOf(start - 1), own = gapOf(start);
    for (int chord = start; chord < std::min(start + kChordsInRun, chordCount()); ++chord) {
      const double after = gapOf(chord + 1);
      if (own <= range + sags_[chord] && own < before && own <= after) minima.push_back(nearestFrom(chord, p));
      before = std::exchange(own, after);
    }
  }
  return minima;
}

}  // namespace scallop
