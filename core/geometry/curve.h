// Parametric curves in space. Every curve can be evaluated beyond its ends, and from any thread.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

struct CurveJet {
  Vec3 point, d1, d2;
};

class Curve {
 public:
  virtual ~Curve() = default;
  virtual CurveJet jet(double s) const = 0;
  // 0 unless the curve closes smoothly.
  virtual double period() const { return 0; }

  Vec3 point(double s) const { return jet(s).point; }
  Vec3 tangent(double s) const;
};

using CurvePtr = std::shared_ptr<const Curve>;

struct Line final : Curve {
  Line(const Vec3& through, const Vec3& along) : origin(through), direction(along) {}
  CurveJet jet(double s) const override { return {origin + direction * s, direction, {}}; }

  Vec3 origin, direction;
};

// An ellipse or circle: centre + major cos s + minor sin s.
struct Conic final : Curve {
  Conic(const Vec3& middle, const Vec3& majorAxis, const Vec3& minorAxis)
      : centre(middle), major(majorAxis), minor(minorAxis) {}
  CurveJet jet(double s) const override;
  double period() const override { return 2 * kPi; }
  bool isCircle() const;
  double parameterOf(const Vec3& p) const;

  Vec3 centre, major, minor;
};

// A C1 cubic spline, given by its points and derivatives.
class Spline final : public Curve {
 public:
  struct Node {
    double s;
    Vec3 point, d1;
  };

  // At least two nodes, in ascending order. If `closed`, the last repeats the first.
  Spline(std::vector<Node> nodes, bool closed);
  CurveJet jet(double s) const override;
  double period() const override { return closed_ ? last() - first() : 0; }

  const std::vector<Node>& nodes() const { return nodes_; }
  double first() const { return nodes_.front().s; }
  double last() const { return nodes_.back().s; }

  static CurveJet between(const Node& a, const Node& b, double s);

 private:
  std::vector<Node> nodes_;
  bool closed_;
  Vec3 bendBefore_, bendAfter_;
};

struct SplineFit {
  double tolerance = 0;
  int pieces = 1;  // to start with
  bool closed = false;
  // The distance between a wanted point and the spline's, where that is not the plain one.
  std::function<double(const Vec3&, const Vec3&)> error;
  int enoughNodes = 3000;  // refinement stops here, as noise would never let it
};

// Follows `point` over [first, last] with the same parameter.
std::shared_ptr<const Spline> fitSpline(const std::function<Vec3(double)>& point, double first, double last,
                                        const SplineFit& fit);

// Ascending parameters, ends included, between which the curve turns by at most `maxTurn`.
std::vector<double> flatSteps(const Curve& curve, double first, double last, double maxTurn, int atLeast = 1);

double lengthOf(const Curve& curve, double first, double last);

// Descends from `hint` to a point of least distance from `p` within [first, last].
double nearestParameter(const Curve& curve, const Vec3& p, double hint, double first, double last);

}  // namespace scallop
