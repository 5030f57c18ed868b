#include "core/geometry/curve.h"

#include <utility>

#include "core/support/indices.h"

namespace scallop {
namespace {

constexpr int kMaxHalvings = 18;
// A curve would run back if its second derivative is this nearly against its way, and stops it this soon.
constexpr double kStoppingCosine = 0.9, kMostStretchesToStop = 40;

class SplineFitter {
 public:
  SplineFitter(const std::function<Vec3(double)>& point, double first, double last, const SplineFit& fit)
      : point_(point), first_(first), last_(last), fit_(fit) {}

  // Refines breadth first, so that a noisy function cannot spend all the nodes at one end.
  std::vector<Spline::Node> run() const {
    const double width = (last_ - first_) / fit_.pieces;
    std::vector<Spline::Node> nodes;
    for (int i = 0; i <= fit_.pieces; ++i)
      nodes.push_back(nodeAt(i == fit_.pieces ? last_ : first_ + i * width, width));
    // A closed spline has one speed at its seam. Where the function has two, the last span must be refined for that.
    if (fit_.closed) nodes.back().d1 = nodes.front().d1;
    std::vector<bool> settled(nodes.size(), false);
    for (int round = 0; round < kMaxHalvings && countOf(nodes) < fit_.enoughNodes; ++round) {
      std::vector<Spline::Node> finer;
      std::vector<bool> finerSettled;
      for (int i = 0; i < countOf(nodes); ++i) {
        const bool good = i + 1 == countOf(nodes) || settled[i] || fits(nodes[i], nodes[i + 1]);
        finer.push_back(nodes[i]);
        finerSettled.push_back(good);
        if (good) continue;
        finer.push_back(nodeAt((nodes[i].s + nodes[i + 1].s) / 2, nodes[i + 1].s - nodes[i].s));
        finerSettled.push_back(false);
      }
      if (finer.size() == nodes.size()) return nodes;
      nodes = std::move(finer);
      settled = std::move(finerSettled);
    }
    for (int i = 0; i + 1 < countOf(nodes); ++i)
      if (!settled[i] && !fits(nodes[i], nodes[i + 1])) keepNearChord(nodes[i], nodes[i + 1]);
    return nodes;
  }

 private:
  // A derivative that was measured across a jump would throw the spline far out.
  static void keepNearChord(Spline::Node& a, Spline::Node& b) {
    const double fastest = 3 * distance(a.point, b.point) / (b.s - a.s);
    for (Vec3* d1 : {&a.d1, &b.d1})
      if (norm(*d1) > fastest) *d1 = unit(*d1) * fastest;
  }

  Spline::Node nodeAt(double s, double width) const {
    const double h = 2e-3 * width;
    const Vec3 p = point_(s);
    if (s > first_ && s < last_) return {s, p, (point_(s + h) - point_(s - h)) / (2 * h)};
    const double inward = s <= first_ ? h : -h;
    return {s, p, (point_(s + inward) * 4 - point_(s + 2 * inward) - p * 3) / (2 * inward)};
  }

  bool fits(const Spline::Node& a, const Spline::Node& b) const {
    for (const double share : {0.5, 0.21, 0.79}) {
      const double s = lerp(a.s, b.s, share);
      const Vec3 wanted = point_(s), got = Spline::between(a, b, s).point;
      if ((fit_.error ? fit_.error(wanted, got) : distance(wanted, got)) > fit_.tolerance) return false;
    }
    return true;
  }

  const std::function<Vec3(double)>& point_;
  double first_, last_;
  const SplineFit& fit_;
};

// From the outward velocities at an end and `stretch` before it. A curve that slows down there would soon stop and
// run back over itself, so it speeds up again instead.
Vec3 bendPastEnd(const Vec3& atEnd, const Vec3& before, double stretch) {
  const Vec3 bend = (atEnd - before) / stretch;
  const bool stops = norm(atEnd) < kMostStretchesToStop * stretch * norm(bend) &&
                     dot(bend, before) < -kStoppingCosine * norm(bend) * norm(before);
  if (!stops) return bend;
  const Vec3 sideways = across(bend, unit(before));
  return sideways * (squaredNorm(atEnd) / squaredNorm(before)) - (bend - sideways);
}

bool turnsTooFar(const Curve& curve, double a, double b, double maxTurn) {
  if (const auto* conic = dynamic_cast<const Conic*>(&curve); conic && conic->isCircle())
    return std::abs(b - a) > maxTurn;
  const Vec3 chord = curve.point(b) - curve.point(a);
  const Vec3 start = curve.tangent(a);
  const auto strays = [&](double s) {
    const Vec3 tangent = curve.tangent(s);
    return angleBetween(tangent, chord) > maxTurn / 2 || angleBetween(tangent, start) > maxTurn;
  };
  return strays(a) || strays(b) || strays((a + b) / 2) || strays(lerp(a, b, 0.23)) || strays(lerp(a, b, 0.77));
}

void addFlatSteps(const Curve& curve, double a, double b, double maxTurn, int depth, std::vector<double>& steps) {
  const double middle = (a + b) / 2;
  if (depth < 9 && turnsTooFar(curve, a, b, maxTurn)) {
    addFlatSteps(curve, a, middle, maxTurn, depth + 1, steps);
    addFlatSteps(curve, middle, b, maxTurn, depth + 1, steps);
  } else {
    steps.push_back(b);
  }
}

}  // namespace

Vec3 Curve::tangent(double s) const { return unit(jet(s).d1); }

CurveJet Conic::jet(double s) const {
  const double c = std::cos(s), n = std::sin(s);
  const Vec3 radial = major * c + minor * n;
  return {centre + radial, minor * c - major * n, -radial};
}

bool Conic::isCircle() const { return std::abs(norm(major) - norm(minor)) <= 1e-12 * norm(major); }

double Conic::parameterOf(const Vec3& p) const {
  return std::atan2(dot(p - centre, minor) / squaredNorm(minor), dot(p - centre, major) / squaredNorm(major));
}

Spline::Spline(std::vector<Node> nodes, bool closed) : nodes_(std::move(nodes)), closed_(closed) {
  if (closed_) nodes_.back() = {last(), nodes_.front().point, nodes_.front().d1};
  // A mean over a stretch, because the last piece alone may be tiny and noisy.
  const double stretch = 0.05 * (last() - first());
  bendBefore_ = bendPastEnd(-nodes_.front().d1, -Spline::jet(first() + stretch).d1, stretch);
  bendAfter_ = bendPastEnd(nodes_.back().d1, Spline::jet(last() - stretch).d1, stretch);
}

CurveJet Spline::between(const Node& a, const Node& b, double s) {
  const double width = b.s - a.s, h = s - a.s;
  const Vec3 slope = (b.point - a.point) / width;
  const Vec3 second = (slope * 3 - a.d1 * 2 - b.d1) / width, third = (a.d1 + b.d1 - slope * 2) / (width * width);
  return {a.point + (a.d1 + (second + third * h) * h) * h, a.d1 + (second * 2 + third * (3 * h)) * h,
          second * 2 + third * (6 * h)};
}

CurveJet Spline::jet(double s) const {
  if (closed_) {
    s = wrapNear(s, (first() + last()) / 2, last() - first());
  } else if (s < first() || s > last()) {
    const Node& end = s < first() ? nodes_.front() : nodes_.back();
    const Vec3& bend = s < first() ? bendBefore_ : bendAfter_;
    const double h = s - end.s;
    return {end.point + (end.d1 + bend * (h / 2)) * h, end.d1 + bend * h, bend};
  }
  const auto after = std::upper_bound(nodes_.begin() + 1, nodes_.end() - 1, s,
                                      [](double value, const Node& node) { return value < node.s; });
  return between(*(after - 1), *after, s);
}

std::shared_ptr<const Spline> fitSpline(const std::function<Vec3(double)>& point, double first, double last,
                                        const SplineFit& fit) {
  return std::make_shared<Spline>(SplineFitter(point, first, last, fit).run(), fit.closed);
}

std::vector<double> flatSteps(const Curve& curve, double first, double last, double maxTurn, int atLeast) {
  std::vector<double> steps{first};
  for (int i = 1; i <= atLeast; ++i)
    addFlatSteps(curve, steps.back(), i == atLeast ? last : lerp(first, last, 1.0 * i / atLeast), maxTurn, 0, steps);
  return steps;
}

double lengthOf(const Curve& curve, double first, double last) {
  constexpr int kChords = 12;
  double length = 0;
  Vec3 before = curve.point(first);
  for (int i = 1; i <= kChords; ++i) {
    const Vec3 p = curve.point(lerp(first, last, 1.0 * i / kChords));
    length += distance(std::exchange(before, p), p);
  }
  return length;
}

double nearestParameter(const Curve& curve, const Vec3& p, double hint, double first, double last) {
  double s = std::clamp(hint, first, last);
  CurveJet jet = curve.jet(s);
  for (int round = 0; round < 40; ++round) {
    const Vec3 away = p - jet.point;
    const double speed2 = squaredNorm(jet.d1);
    if (speed2 == 0) break;
    // Near the centre of a bend a full step could leap to another minimum, so steps are limited, less in each round.
    const double own = speed2 - dot(away, jet.d2);
    const double stiffness = std::max(own, 0.05 * speed2 / (own > 0 ? std::max(round * round / 4, 1) : 1));
    double next = std::clamp(s + dot(away, jet.d1) / stiffness, first, last);
    if ((next - s) * (next - s) * speed2 < 1e-16) return next;
    CurveJet there = curve.jet(next);
    for (int halving = 0; halving < 12 && squaredNorm(p - there.point) > squaredNorm(away) * (1 + 1e-12); ++halving)
      there = curve.jet(next = (s + next) / 2);
    s = next;
    jet = there;
  }
  return s;
}

}  // namespace scallop
