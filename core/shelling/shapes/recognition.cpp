#include "core/shelling/shapes/recognition.h"

#include <Eigen/Eigenvalues>
#include <array>

#include "core/shelling/numbers/shapes.h"
#include "core/support/indices.h"

namespace scallop {

using namespace shelling::numbers::recognition;

namespace {

using Samples = std::vector<SurfacePoint>;
using Row = std::array<double, 6>;

// The unit vector of `width` entries that is most nearly perpendicular to all `rows`.
Row nullVector(const std::vector<Row>& rows, int width) {
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(width, width);
  for (const Row& row : rows)
    for (int i = 0; i < width; ++i)
      for (int j = 0; j < width; ++j) moments(i, j) += row[i] * row[j];
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(moments);
  Row result{};
  for (int i = 0; i < width; ++i) result[i] = solver.eigenvectors()(i, 0);
  return result;
}

Vec3 head(const Row& row) { return {row[0], row[1], row[2]}; }

struct Circle {
  Vec2 centre;
  double radius;
};

// Expects points of about unit size.
Circle fitCircle(const std::vector<Vec2>& points) {
  std::vector<Row> rows;
  rows.reserve(points.size());
  for (const Vec2 p : points) rows.push_back({dot(p, p), p.x, p.y, 1});
  const Row k = nullVector(rows, 4);
  Circle circle{Vec2{k[1], k[2]} / (-2 * k[0]), 0};
  for (const Vec2 p : points) circle.radius += distance(p, circle.centre) / countOf(points);
  return circle;
}

// Works on samples moved to the origin and scaled to unit size, and answers in true coordinates.
class SurfaceFitter {
 public:
  explicit SurfaceFitter(const Samples& samples) : scaled_(samples) {
    Box3 box;
    for (const SurfacePoint& s : samples) {
      centre_ += s.point / countOf(samples);
      box.add(s.point);
    }
    size_ = norm(box.size());
    for (SurfacePoint& s : scaled_) s.point = (s.point - centre_) / size_;
  }

  std::optional<Analytic> plane() const {
    return Analytic::plane(Frame::along(centre_, head(solve(3, [](const Vec3& p, const Vec3&) {
                                          return Row{p.x, p.y, p.z};
                                        }))));
  }

  std::optional<Analytic> cylinder() const {
    const Frame view = Frame::along({}, head(solve(3, [](const Vec3&, const Vec3& n) { return Row{n.x, n.y, n.z}; })));
    std::vector<Vec2> seen;
    for (const SurfacePoint& s : scaled_) seen.push_back({dot(s.point, view.x), dot(s.point, view.y)});
    const Circle circle = fitCircle(seen);
    if (!(circle.radius < kFlattest)) return std::nullopt;
    return Analytic::cylinder(frameAt(view.x * circle.centre.x + view.y * circle.centre.y, view.z),
                              circle.radius * size_);
  }

  std::optional<Analytic> sphere() const {
    const Row k = solve(5, [](const Vec3& p, const Vec3&) { return Row{p.x, p.y, p.z, dot(p, p), 1}; });
    const Vec3 middle = head(k) / (-2 * k[3]);
    const double radius = distance(middle, scaled_.front().point);
    if (!(radius < kFlattest)) return std::nullopt;
    return Analytic::sphere(frameAt(middle, {0, 0, 1}), radius * size_);
  }

  std::optional<Analytic> cone() const {
    const Frame axis = axisOfRevolution();
    std::vector<Row> rows;
    for (const Vec2 p : meridian(axis)) rows.push_back({p.x, p.y, 1});
    const Row k = nullVector(rows, 3);
    const double angle = std::atan(-k[1] / k[0]), radius = -k[2] / k[0];
    if (!(std::abs(radius) < kFlattest && std::abs(angle) > kLeastConeAngle && std::abs(angle) < kGreatestConeAngle))
      return std::nullopt;
    return Analytic::cone(frameAt(axis.origin, axis.z), radius * size_, angle);
  }

  std::optional<Analytic> torus() const {
    const Frame axis = axisOfRevolution();
    const Circle circle = fitCircle(meridian(axis));
    if (!(circle.radius < kFlattest && std::abs(circle.centre.x) < kFlattest)) return std::nullopt;
    return Analytic::torus(frameAt(axis.origin + axis.z * circle.centre.y, axis.z), circle.centre.x * size_,
                           circle.radius * size_);
  }

 private:
  template <class MakeRow>
  Row solve(int width, MakeRow rowOf) const {
    std::vector<Row> rows;
    for (const SurfacePoint& s : scaled_) rows.push_back(rowOf(s.point, s.normal));
    return nullVector(rows, width);
  }

  // Every normal of a surface of revolution meets the axis, which is linear in Pluecker coordinates.
  Frame axisOfRevolution() const {
    const Row k = solve(6, [](const Vec3& p, const Vec3& n) {
      const Vec3 moment = cross(p, n);
      return Row{moment.x, moment.y, moment.z, n.x, n.y, n.z};
    });
    const Vec3 direction = head(k);
    return Frame::along(cross(direction, {k[3], k[4], k[5]}) / squaredNorm(direction), unit(direction));
  }

  std::vector<Vec2> meridian(const Frame& axis) const {
    std::vector<Vec2> points;
    for (const SurfacePoint& s : scaled_)
      points.push_back({norm(across(s.point - axis.origin, axis.z)), dot(s.point - axis.origin, axis.z)});
    return points;
  }

  Frame frameAt(const Vec3& scaledOrigin, const Vec3& z) const {
    return Frame::along(centre_ + scaledOrigin * size_, z);
  }

  Samples scaled_;
  Vec3 centre_;
  double size_;
};

std::optional<Conic> fitEllipse(const std::vector<Vec2>& points, const Frame& view, double size) {
  std::vector<Row> rows;
  rows.reserve(points.size());
  for (const Vec2 p : points) rows.push_back({p.x * p.x, p.x * p.y, p.y * p.y, p.x, p.y, 1});
  const Row k = nullVector(rows, 6);
  const double a = k[0], b = k[1], c = k[2], d = k[3], e = k[4], f = k[5];
  const double determinant = 4 * a * c - b * b;
  const Vec2 centre = Vec2{b * e - 2 * c * d, b * d - 2 * a * e} / determinant;
  const double level = -(f + (d * centre.x + e * centre.y) / 2), turn = std::atan2(b, a - c) / 2;
  Vec2 first{std::cos(turn), std::sin(turn)};
  const auto radiusAlong = [&](Vec2 v) { return std::sqrt(level / (a * v.x * v.x + b * v.x * v.y + c * v.y * v.y)); };
  if (radiusAlong(first) < radiusAlong(leftOf(first))) first = leftOf(first);
  const double major = radiusAlong(first), minor = radiusAlong(leftOf(first));
  if (!(major < kFlattestArc && minor > kThinnestEllipse * major)) return std::nullopt;
  const auto inSpace = [&](Vec2 v) { return (view.x * v.x + view.y * v.y) * size; };
  return Conic(view.origin + inSpace(centre), inSpace(first * major), inSpace(leftOf(first) * minor));
}

}  // namespace

std::optional<Analytic> recogniseSurface(const Samples& samples, double tolerance) {
  const SurfaceFitter fitter(samples);
  for (const auto fit : {&SurfaceFitter::plane, &SurfaceFitter::cylinder, &SurfaceFitter::sphere, &SurfaceFitter::cone,
                         &SurfaceFitter::torus}) {
    std::optional<Analytic> surface = (fitter.*fit)();
    if (surface && std::all_of(samples.begin(), samples.end(), [&](const SurfacePoint& s) {
          const Foot foot = surface->project(s.point, {});
          return std::abs(foot.height) <= tolerance && norm(cross(foot.normal, s.normal)) < kNormalTolerance;
        }))
      return surface;
  }
  return std::nullopt;
}

CurvePtr recogniseCurve(const std::vector<Vec3>& points, double tolerance) {
  const auto fits = [&](const auto& gapOf) {
    return std::all_of(points.begin(), points.end(), [&](const Vec3& p) { return gapOf(p) <= tolerance; });
  };
  if (fits([&](const Vec3& p) { return distanceToSegment(p, points.front(), points.back()); }))
    return std::make_shared<Line>(points.front(), unit(points.back() - points.front()));

  Vec3 centre, area;
  Box3 box;
  for (const Vec3& p : points) {
    centre += p / countOf(points);
    box.add(p);
  }
  for (size_t i = 2; i < points.size(); ++i) area += cross(points[i - 1] - points[0], points[i] - points[0]);
  const Frame view = Frame::along(centre, unit(area));
  if (!fits([&](const Vec3& p) { return std::abs(dot(p - centre, view.z)); })) return nullptr;
  const double size = norm(box.size());
  std::vector<Vec2> seen;
  seen.reserve(points.size());
  for (const Vec3& p : points) seen.push_back(Vec2{dot(p - centre, view.x), dot(p - centre, view.y)} / size);

  const Circle circle = fitCircle(seen);
  const Conic round(centre + (view.x * circle.centre.x + view.y * circle.centre.y) * size,
                    view.x * (circle.radius * size), view.y * (circle.radius * size));
  const auto follows = [&](const Conic& conic) {
    return fits([&](const Vec3& p) { return distance(p, conic.point(conic.parameterOf(p))); });
  };
  if (circle.radius < kFlattestArc && follows(round)) return std::make_shared<Conic>(round);
  const std::optional<Conic> ellipse = fitEllipse(seen, view, size);
  return ellipse && follows(*ellipse) ? std::make_shared<Conic>(*ellipse) : nullptr;
}

}  // namespace scallop
