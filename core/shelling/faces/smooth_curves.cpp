#include "core/shelling/faces/smooth_curves.h"

#include <algorithm>

#include "core/shelling/faces/collocation.h"

namespace scallop::shelling {
namespace {

using namespace numbers::smooth_curves;

struct Sample {
  double s;
  Vec3 point;
  Vec2 scale;
};

// The spline's own nodes show where it is intricate, so each of its spans has the same number.
std::vector<Sample> samplesOf(const Spline& spline, const std::vector<double>& nodes, const Scale& scaleAt) {
  std::vector<Sample> samples;
  Vec2 scale;
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    if (scaleAt) scale = scaleAt(spline.point((nodes[i - 1] + nodes[i]) / 2));
    for (int k = 0; k < kSamplesInSpan; ++k) {
      const double s = lerp(nodes[i - 1], nodes[i], 1.0 * k / kSamplesInSpan);
      samples.push_back({s, spline.point(s), scale});
    }
  }
  samples.push_back({nodes.back(), spline.point(nodes.back()), scale});
  return samples;
}

// By least squares, which evens out the spline's own error where interpolation would follow it.
class Smoother {
 public:
  Smoother(const Spline& spline, const std::vector<double>& nodes, const Scale& scaleAt)
      : spline_(spline), samples_(samplesOf(spline, nodes, scaleAt)), isScaled_(scaleAt) {}

  std::optional<SmoothCurve> run(double tolerance, int mostPoles) {
    for (ends_ = {0, countOf(samples_) - 1}; countOf(ends_) + kDegree - 1 < mostPoles;) {
      SmoothCurve curve = fitted();
      const std::vector<double> errors = errorsOf(curve);
      curve.error = *std::max_element(errors.begin(), errors.end());
      if (curve.error <= tolerance) return curve;
      // A miss rings on into the spans beside it, so only the worse ones are halved.
      if (!halveWhere(errors, std::max(tolerance, kRingingShare * curve.error)) && !halveWhere(errors, tolerance))
        break;
    }
    return std::nullopt;
  }

 private:
  SmoothCurve fitted() {
    const double first = samples_.front().s, last = samples_.back().s;
    SmoothCurve curve{{kDegree, std::vector<double>(kDegree, first)}, {}};
    for (const int end : ends_) curve.knots.knots.push_back(samples_[end].s);
    curve.knots.knots.insert(curve.knots.knots.end(), kDegree, last);
    const int count = curve.knots.poleCount();
    std::vector<Vec3>& poles = curve.poles = std::vector<Vec3>(count);
    BandMatrix matrix(count, kDegree);
    weights_.resize(samples_.size());
    KnotVector::Basis basis;
    for (int i = 0; i < countOf(samples_); ++i) {
      curve.knots.evaluate(samples_[i].s, basis);
      weights_[i].firstPole = basis.firstPole;
      for (int row = 0; row <= kDegree; ++row) {
        const double weight = weights_[i].values[row] = basis.values[0][row];
        poles[basis.firstPole + row] += samples_[i].point * weight;
        for (int column = 0; column <= kDegree; ++column)
          matrix.entry(basis.firstPole + row, basis.firstPole + column) += weight * basis.values[0][column];
      }
    }
    // Two edges that leave a vertex side by side must not come to cross, so the end tangents stay.
    const std::vector<double>& knots = curve.knots.knots;
    poles.front() = samples_.front().point;
    poles.back() = samples_.back().point;
    poles[1] = poles.front() + spline_.jet(first).d1 * ((knots[kDegree + 1] - first) / kDegree);
    poles[count - 2] = poles.back() - spline_.jet(last).d1 * ((last - knots[count - 1]) / kDegree);
    for (const int row : {0, 1, count - 2, count - 1}) matrix.fix(row);
    matrix.factorise();
    matrix.solve(poles.data(), 1);
    return curve;
  }

  // For each span.
  std::vector<double> errorsOf(const SmoothCurve& curve) const {
    std::vector<double> errors(ends_.size() - 1);
    for (int i = 0; i < countOf(samples_); ++i) {
      const auto& [firstPole, values] = weights_[i];
      Vec3 miss = -samples_[i].point;
      for (int k = 0; k <= kDegree; ++k) miss += curve.poles[firstPole + k] * values[k];
      const Vec2 scale = samples_[i].scale;
      // Each way by itself, so that nothing cancels.
      const double error = isScaled_ ? std::abs(miss.x) * scale.x + std::abs(miss.y) * scale.y : norm(miss);
      errors[firstPole] = std::isnan(error) ? kInfinity : std::max(errors[firstPole], kErrorReserve * error);
    }
    return errors;
  }

  // A span that is too short for that is helped by its neighbours.
  bool halveWhere(const std::vector<double>& errors, double least) {
    const int spans = countOf(errors);
    const auto isShort = [&](int span) { return ends_[span + 1] - ends_[span] < 2 * kLeastSamplesInSpan; };
    const auto needsHelp = [&](int span) {
      return span >= 0 && span < spans && isShort(span) && errors[span] >= least;
    };
    for (int span = 0; span < spans; ++span)
      if (!isShort(span) && (errors[span] >= least || needsHelp(span - 1) || needsHelp(span + 1)))
        ends_.push_back((ends_[span] + ends_[span + 1]) / 2);
    std::sort(ends_.begin(), ends_.end());
    return countOf(ends_) > spans + 1;
  }

  struct Weights {
    int firstPole;
    std::array<double, kDegree + 1> values;
  };

  const Spline& spline_;
  std::vector<Sample> samples_;
  bool isScaled_;
  std::vector<int> ends_;         // the samples at which spans end
  std::vector<Weights> weights_;  // of the poles at each sample
};

}  // namespace

std::optional<SmoothCurve> smoothed(const Spline& spline, double first, double last, double tolerance,
                                    const Scale& scaleAt) {
  std::vector<double> nodes{first, last};
  for (const Spline::Node& node : spline.nodes())
    if (const double s = wrapNear(node.s, (first + last) / 2, spline.period()); s > first && s < last)
      nodes.push_back(s);
  sortUnique(nodes);
  if (countOf(nodes) <= kLeastSpans) return std::nullopt;
  return Smoother(spline, nodes, scaleAt).run(tolerance, 2 * countOf(nodes));
}

}  // namespace scallop::shelling
