#include "core/geometry/mesh/outlines.h"

#include <gtest/gtest.h>

namespace scallop::mesh {
namespace {

TEST(Outlines, APcurveThatSwingsRoundAnApexIsBroughtBackToItsEdge) {
  const Evaluator cone{[](Vec2 uv) { return Vec3{std::cos(uv.x), std::sin(uv.x), 1} * uv.y; }, {}};
  Piece ruling;
  for (const Vec2 given : {Vec2{0.5, 0}, Vec2{1, 0.1}, Vec2{2, 0.2}, Vec2{3, 1}, Vec2{3, 5}})
    ruling.push_back({given, cone.point({3, given.y})});
  steady(ruling, cone, 0.01);
  for (const EdgePoint& point : ruling) EXPECT_LT(distance(cone.point(point.uv), point.point), 1e-12);
}

}  // namespace
}  // namespace scallop::mesh
