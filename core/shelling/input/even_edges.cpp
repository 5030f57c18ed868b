#include "core/shelling/input/even_edges.h"

#include "core/shelling/numbers/input.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::even_edges;

namespace {

// The length along a spline, tabled.
class Odometer {
 public:
  Odometer(const Spline& curve, double first, double last) : curve_(curve), steps_{first}, lengths_{0} {
    for (const Spline::Node& node : curve.nodes())
      if (node.s > first && node.s < last) addSpan(node.s);
    addSpan(last);
  }

  double length() const { return lengths_.back(); }

  bool isUneven() const {
    const double range = kAbruptShare * (steps_.back() - steps_.front());
    std::vector<double> speeds;
    speeds.reserve(steps_.size());
    for (const double s : steps_) speeds.push_back(speedAt(s));
    for (int i = 0; i < countOf(steps_); ++i)
      for (int j = i + 1; j < countOf(steps_) && steps_[j] - steps_[i] < range; ++j)
        if (std::max(speeds[i], speeds[j]) > kAbruptChange * std::min(speeds[i], speeds[j])) return true;
    return false;
  }

  // By Newton's steps, and by halving where the curve stalls.
  double parameterAt(double length) const {
    const int cell = intervalOf(lengths_, length);
    double low = steps_[cell], high = steps_[cell + 1], s = (low + high) / 2;
    for (int round = 0; round < kMostRounds; ++round) {
      const double miss = lengths_[cell] + lengthBetween(steps_[cell], s) - length;
      if (std::abs(miss) < kAccuracy * this->length()) break;
      (miss < 0 ? low : high) = s;
      const double next = s - miss / speedAt(s);
      s = next > low && next < high ? next : (low + high) / 2;
    }
    return s;
  }

 private:
  double speedAt(double s) const { return norm(curve_.jet(s).d1); }

  // Simpson's rule.
  double lengthBetween(double from, double to) const {
    return (to - from) * (speedAt(from) + 4 * speedAt((from + to) / 2) + speedAt(to)) / 6;
  }

  void addSpan(double end) {
    const double start = steps_.back();
    for (int cell = 1; cell <= kCellsInSpan; ++cell) {
      const double s = lerp(start, end, 1.0 * cell / kCellsInSpan);
      lengths_.push_back(lengths_.back() + lengthBetween(steps_.back(), s));
      steps_.push_back(s);
    }
  }

  const Spline& curve_;
  std::vector<double> steps_, lengths_;
};

PartEdge evened(const PartEdge& edge, const Odometer& odometer, const Part& part, const Tolerances& tolerances) {
  const auto refitted = [&](const Curve& curve, const SplineFit& fit) {
    return fitSpline([&](double length) { return curve.point(odometer.parameterAt(length)); }, 0, odometer.length(),
                     fit);
  };
  PartEdge even = edge;
  even.first = 0;
  even.last = odometer.length();
  even.curve = refitted(*edge.curve, {tolerances.fit, kLeastSpans, edge.isLoop(), {}});
  for (const int side : {0, 1}) {
    const Surface& chart = *part.faces[edge.faces[side]].chart.surface;
    const auto error = [&](const Vec3& a, const Vec3& b) {
      return distance(chart.point(flat(a)), chart.point(flat(b)));
    };
    even.pcurves[side] = refitted(*edge.pcurves[side], {tolerances.fit, kLeastSpans, false, error});
  }
  return even;
}

}  // namespace

Part withEvenEdges(Part part, const Request& request, const Tolerances& tolerances) {
  forEachIndex(countOf(part.edges), [&](int e) {
    PartEdge& edge = part.edges[e];
    const auto* spline = dynamic_cast<const Spline*>(edge.curve.get());
    if (spline == nullptr || holds(request.thicknessAt(edge), 0.0)) return;
    const Odometer odometer(*spline, edge.first, edge.last);
    if (odometer.length() > tolerances.margin && odometer.isUneven()) edge = evened(edge, odometer, part, tolerances);
  });
  return part;
}

}  // namespace scallop::shelling
