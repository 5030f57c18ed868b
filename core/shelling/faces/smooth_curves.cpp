#include "core/shelling/faces/smooth_curves.h"

#include <algorithm>

#include "core/shelling/faces/collocation.h"

namespace scallop::shelling {
namespace {

using namespace numbers::smooth_curves;

SmoothCurve through(const Spline& spline, const std::vector<double>& ends) {
  SmoothCurve curve{{kDegree, std::vector<double>(kDegree, ends.front())}, {}};
  append(curve.knots.knots, ends);
  curve.knots.knots.insert(curve.knots.knots.end(), kDegree, ends.back());
  Collocation along(curve.knots);
  std::vector<Vec3>& poles = curve.poles;
  for (const double s : along.sites()) poles.push_back(spline.point(s));
  along.solve(poles.data(), 1);
  // Two edges that leave a vertex side by side must not come to cross.
  const int last = countOf(ends) - 1;
  poles[1] = poles.front() + spline.jet(ends[0]).d1 * ((ends[1] - ends[0]) / kDegree);
  poles[poles.size() - 2] = poles.back() - spline.jet(ends[last]).d1 * ((ends[last] - ends[last - 1]) / kDegree);
  return curve;
}

}  // namespace

std::optional<SmoothCurve> smoothed(const Spline& spline, double first, double last, double tolerance,
                                    const Metric& metric) {
  std::vector<double> nodes{first, last};
  for (const Spline::Node& node : spline.nodes())
    if (const double s = wrapNear(node.s, (first + last) / 2, spline.period()); s > first && s < last)
      nodes.push_back(s);
  sortUnique(nodes);
  if (countOf(nodes) <= kLeastSpans) return std::nullopt;
  // The spline's own nodes show where it is intricate, so it is tested in each of its spans.
  std::vector<std::pair<double, Vec3>> samples;
  for (std::size_t i = 1; i < nodes.size(); ++i)
    for (const double share : {0.25, 0.5, 0.75, 1.0}) {
      const double s = lerp(nodes[i - 1], nodes[i], share);
      samples.emplace_back(s, spline.point(s));
    }

  std::vector<double> ends{first, last};
  KnotVector::Basis basis;
  while (countOf(ends) + kDegree - 1 < 2 * countOf(nodes)) {
    SmoothCurve curve = through(spline, ends);
    std::vector<double> errors(ends.size() - 1);
    const auto measure = [&](double s, const Vec3& point) {
      curve.knots.evaluate(s, basis);
      double& error = errors[intervalOf(ends, s)];
      error = std::max(error, metric(point, valueOf(basis, kDegree, curve.poles.data(), 1)));
    };
    for (const auto& [s, point] : samples) measure(s, point);
    for (std::size_t i = 1; i < ends.size(); ++i)
      for (const double share : {0.25, 0.5, 0.75}) {
        const double s = lerp(ends[i - 1], ends[i], share);
        measure(s, spline.point(s));
      }
    curve.error = *std::max_element(errors.begin(), errors.end());
    if (curve.error <= tolerance) return curve;
    // A miss rings on into the spans beside it, so only the worse ones are halved.
    for (std::size_t span = 0; span < errors.size(); ++span)
      if (!(errors[span] <= std::max(tolerance, kRingingShare * curve.error)))
        ends.push_back((ends[span] + ends[span + 1]) / 2);
    std::sort(ends.begin(), ends.end());
  }
  return std::nullopt;
}

}  // namespace scallop::shelling
