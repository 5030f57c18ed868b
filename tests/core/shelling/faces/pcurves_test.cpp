#include "core/shelling/faces/pcurves.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

const Tolerances kTolerances(1);

// Of a loop that runs along the edge and back.
std::shared_ptr<const Spline> pcurveOf(const Edge& edge, const Sheet& sheet, Vec2 from, Vec2 to) {
  const Loop loop{{0, 0, true, {0, 1}, {edge.first, edge.last}, {from, to}},
                  {0, 1, false, {1, 0}, {edge.first, edge.last}, {from, to}}};
  return pcurvesOf(loop, {{{edge.curve->point(edge.first)}, {edge.curve->point(edge.last)}}, {edge}}, sheet,
                   kTolerances)
      .front();
}

// A meridian of the unit sphere, at an uneven speed, whose last fifth is within three welds of the pole.
TEST(Pcurves, OneRunsOnUpToItsPole) {
  Sheet sheet = sheetOf(Analytic::sphere(Frame::along({}, {0, 0, 1}), 1), {{0, 0}, {1, kPi / 2}});
  sheet.poles = {{1, kPi / 2, {0, 0, 1}}};
  const auto uvAt = [](double s) { return Vec2{0.5, kPi / 2 - 1e-3 * (1 - s) * (2 - s)}; };
  Edge edge;
  edge.last = 1;
  edge.curve = fitSpline([&](double s) { return sheet.surface->point(uvAt(s)); }, 0, 1, {1e-12, 2, false, {}});
  EXPECT_NEAR(pcurveOf(edge, sheet, uvAt(0), uvAt(1))->jet(1).d1.y, 1e-3, 1e-5);
}

// A plane on which feet are found only to 0.003.
class Rough final : public Surface {
 public:
  SurfacePoint at(Vec2 uv) const override { return {lifted(uv), {0, 0, 1}}; }
  Foot project(const Vec3& p, Vec2 /*hint*/) const override {
    return {{p.x + 3e-3 * std::sin(1e7 * p.x), p.y}, {0, 0, 1}, p.z, true};
  }
};

TEST(Pcurves, OneDoesNotFollowNoise) {
  const Sheet sheet = sheetOf(std::make_shared<Rough>(), {{-1, -1}, {2, 1}});
  const auto pcurve = pcurveOf(lineBetween({0, 0, 0}, {1, 0, 0}, {0, 1}), sheet, {0, 0}, {1, 0});
  EXPECT_EQ(pcurve->nodes().size(), 2);
  EXPECT_NEAR(pcurve->point(0.5).x, 0.5, 3e-3);
}

}  // namespace
}  // namespace scallop::shelling
