// Random unions of blocks, balls and posts, whose distance from a point is plain arithmetic.
#include <gtest/gtest.h>

#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>

#include <random>

#include "core/geometry/analytic.h"
#include "core/geometry/triangle_tree.h"
#include "tests/occt_bridge/machining/contour_measures.h"

namespace scallop::test {
namespace {

enum class Form : std::uint8_t { block, ball, post };

struct Body {
  Form form;
  Frame frame;  // at its centre
  Vec3 half;    // of its size; a round body has its radius in x

  Vec3 nearestTo(const Vec3& point) const {
    const Vec3 from = point - frame.origin;
    Vec3 p{dot(from, frame.x), dot(from, frame.y), dot(from, frame.z)};
    if (form == Form::ball) p = p * std::min(1.0, half.x / norm(p));
    if (form == Form::post)
      p = lifted(flat(p) * std::min(1.0, half.x / norm(flat(p)))) + Vec3{0, 0, std::clamp(p.z, -half.z, half.z)};
    if (form == Form::block)
      p = {std::clamp(p.x, -half.x, half.x), std::clamp(p.y, -half.y, half.y), std::clamp(p.z, -half.z, half.z)};
    return frame.origin + frame.x * p.x + frame.y * p.y + frame.z * p.z;
  }

  // From the ray that rises from `centre`. The body is convex, so the ray comes nearer until it is level with it.
  double distanceToAxis(const Vec3& centre) const {
    const auto isBelow = [&](double lift) { return nearestTo(centre + Vec3{0, 0, lift}).z > centre.z + lift + 1e-12; };
    double low = 0, high = isBelow(0) ? 32 : 0;
    while (high - low > 1e-5) (isBelow((low + high) / 2) ? low : high) = (low + high) / 2;
    return distance(centre + Vec3{0, 0, high}, nearestTo(centre + Vec3{0, 0, high}));
  }

  // Whether the point nearest to `outside` is on an edge, where it cannot follow a small step every way.
  bool isOnEdge(const Vec3& outside, const Vec3& normal) const {
    const Vec3 step = anyPerpendicular(normal) * 1e-5, foot = nearestTo(outside);
    const Vec3 swept = cross(nearestTo(outside + step) - foot, nearestTo(outside + cross(normal, step)) - foot);
    return norm(swept) < 0.01 * squaredNorm(step);
  }

  TopoDS_Shape shape() const {
    const auto xyz = [](const Vec3& v) { return gp_XYZ(v.x, v.y, v.z); };
    const auto axes = [&](const Vec3& origin) { return gp_Ax2(xyz(origin), xyz(frame.z), xyz(frame.x)); };
    const Vec3 foot = frame.origin - frame.z * half.z;
    if (form == Form::ball) return BRepPrimAPI_MakeSphere(axes(frame.origin), half.x);
    if (form == Form::post) return BRepPrimAPI_MakeCylinder(axes(foot), half.x, 2 * half.z);
    return BRepPrimAPI_MakeBox(axes(foot - frame.x * half.x - frame.y * half.y), 2 * half.x, 2 * half.y, 2 * half.z);
  }
};

class ContourProperty : public testing::TestWithParam<int> {
 protected:
  ContourProperty() {
    bodies.push_back({Form::block, Frame::along({0, 0, -4}, {0, 0, 1}), {12, 12, 4}});
    part = bodies[0].shape();
    for (int i = 0; i < 4; ++i) {
      const double tilt = i == 3 ? 0 : 1;
      const Vec3 axis = unit({tilt * between(-1, 1), tilt * between(-1, 1), 1});
      const Frame frame =
          Frame::along({between(-8, 8), between(-8, 8), between(-0.5, 0.8)}, axis, {1, between(-1, 1), 0});
      bodies.push_back(
          {static_cast<Form>((i + GetParam()) % 3), frame, {between(1, 3.5), between(1, 3), between(1.5, 4.5)}});
      part = BRepAlgoAPI_Fuse(part, bodies.back().shape());
    }
  }

  double between(double low, double high) { return std::uniform_real_distribution<>(low, high)(random); }

  double clearanceOf(const Vec3& centre, double range) const {
    double least = kInfinity;
    for (const Body& body : bodies) {
      if (distance(flat(centre), flat(body.frame.origin)) < norm(body.half) + range)
        least = std::min(least, body.distanceToAxis(centre));
    }
    return least;
  }

  void expectNoGouge(const ToolPath& path, const ContourOptions& options) const {
    const double radius = options.machining.tool.diameter / 2, standOff = radius + options.machining.leave;
    double deepest = -kInfinity, lowest = kInfinity;
    for (const Vec3& centre : centresAlong(path, 0.15)) {
      deepest = std::max(deepest, standOff - clearanceOf(centre, standOff));
      lowest = std::min(lowest, centre.z - radius);
    }
    // A tenth of the tolerance is the G-code's.
    EXPECT_NEAR(deepest, 0, 0.9 * options.machining.tolerance);
    EXPECT_GE(lowest, -8 - 1e-5);
  }

  std::mt19937 random{static_cast<unsigned>(GetParam())};
  std::vector<Body> bodies;
  TopoDS_Shape part;
};

TEST_P(ContourProperty, NoGougeAndNoHighCuspWhereverTheBallCanReach) {
  ContourOptions options = ballOptions(between(2, 5), between(0.03, 0.1));
  options.machining.leave = GetParam() % 2 * 0.3;
  if (GetParam() % 4 == 2) options.normal = {between(-1, 1), between(-1, 1), between(-1, 1)};
  const ToolPath path = contoured(part, options).path;
  expectNoGouge(path, options);

  const double radius = options.machining.tool.diameter / 2, standOff = radius + options.machining.leave;
  const std::vector<Triangle> chords = centreChords(path, true);
  const TriangleTree cuts({&chords});
  int reachable = 0;
  double greatest = 0;
  Vec3 where;
  for (int i = 0; i < 40000; ++i) {
    const Body& body = bodies[i % bodies.size()];
    const Vec3 outside = body.frame.origin + Vec3{between(-1, 1), between(-1, 1), between(-1, 1)} * norm(body.half);
    const Vec3 contact = body.nearestTo(outside), normal = unit(outside - contact),
               centre = contact + normal * standOff;
    if (distance(outside, contact) < 1e-6 || body.isOnEdge(centre, normal)) continue;
    if (centre.z - radius < -8 || clearanceOf(centre, standOff) < standOff - 1e-7) continue;
    ++reachable;
    const double cusp = cuts.nearest(contact + normal * options.machining.leave).distance - radius;
    if (cusp > greatest) where = contact;
    greatest = std::max(greatest, cusp);
  }
  EXPECT_GT(reachable, 1000);
  EXPECT_LE(greatest, options.scallop + options.machining.tolerance) << where.x << "," << where.y << "," << where.z;
}

TEST_P(ContourProperty, NoGougeWithGivenPlanes) {
  ContourOptions options = ballOptions(between(2, 5), 0);
  options.spacing = between(0.8, 2);
  options.normal = {between(-1, 1), between(-1, 1), between(-1, 1)};
  options.machining.direction = static_cast<CutDirection>(GetParam() % 3);
  options.machining.tolerance = GetParam() % 2 == 0 ? 0.01 : 0.04;
  expectNoGouge(contoured(part, options).path, options);
}

INSTANTIATE_TEST_SUITE_P(Seeds, ContourProperty, testing::Range(0, 8));

}  // namespace
}  // namespace scallop::test
