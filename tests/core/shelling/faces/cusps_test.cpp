#include "core/shelling/faces/cusps.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// Along the x axis, and a circle of radius 1 that leaves the origin at the angle `lean` to it and bends to the left.
Wireframe cuspOf(double lean) {
  const Vec3 centre{-std::sin(lean), std::cos(lean), 0};
  Edge line, arc;
  line.curve = std::make_shared<Line>(Vec3(), Vec3{1, 0, 0});
  arc.curve = std::make_shared<Conic>(centre, -centre, Vec3{std::cos(lean), std::sin(lean), 0});
  line.last = line.length = arc.last = arc.length = 1;
  line.nodes = {0, 1};
  arc.nodes = {0, 2};
  line.uses = arc.uses = {{0, 1, true, 0.5, {}, -1}};
  return {{{}, {line.curve->point(1)}, {arc.curve->point(1)}}, {line, arc}};
}

Wireframe trimmed(Wireframe wireframe, const std::vector<Vec3>& rejected = {}) {
  const Sheet plane = sheetOf(Analytic::plane(Frame::along({}, {0, 0, 1})), {{-2, -2}, {2, 2}});
  trimCusps(wireframe, {plane}, rejected, Tolerances(1));
  return wireframe;
}

TEST(Cusps, ANodeMovesToWhereItsEdgesCrossAgain) {
  const Wireframe wireframe = trimmed(cuspOf(-1e-3));
  const Vec3 crossing{2 * std::sin(1e-3), 0, 0};
  EXPECT_LT(distance(wireframe.nodes[0].point, crossing), 1e-8);
  for (const Edge& edge : wireframe.edges) EXPECT_LT(distance(edge.curve->point(edge.first), crossing), 1e-8);
}

TEST(Cusps, EdgesThatOnlyTouchAreCutBackOnRequest) {
  for (const double lean : {0.0, 1e-3}) EXPECT_EQ(norm(trimmed(cuspOf(lean)).nodes[0].point), 0);
  EXPECT_GT(trimmed(cuspOf(0), {{}}).nodes[0].point.x, 1e-4);
}

}  // namespace
}  // namespace scallop::shelling
