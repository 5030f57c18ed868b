#include "core/shelling/faces/lenses.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// A face between a chord of length 2 and a parabola over it.
Wireframe splitLensOf(double height) {
  const Sheet plane = sheetOf(Analytic::plane(Frame::along({}, {0, 0, 1}, {1, 0, 0})), {{-9, -9}, {9, 9}});
  Edge chord = lineBetween({0, 0, 0}, {2, 0, 0}, {0, 1}), arc = chord;
  arc.curve = fitSpline([&](double x) { return Vec3{x, height * x * (2 - x), 0}; }, 0, 2, {1e-9, 1, false, {}});
  chord.uses = {{0, 1, true, 0, {}}, {1, 1, false, 0, {}}};
  arc.uses = {{0, 1, false, 0, {}}, {2, 1, true, 0, {}}};
  Wireframe wireframe{{{{0, 0, 0}}, {{2, 0, 0}}}, {chord, arc}};
  splitEdgesOfLenses(wireframe, {plane, plane, plane}, Tolerances(1));
  return wireframe;
}

TEST(Lenses, AFlatOneGetsAThirdNodeOnItsArc) {
  const Wireframe flat = splitLensOf(0.1);
  ASSERT_EQ(flat.nodes.size(), 3);
  EXPECT_EQ(flat.edges.size(), 3);
  EXPECT_LT(distance(flat.nodes[2].point, {1, 0.1, 0}), 1e-9);
  EXPECT_EQ(splitLensOf(1).nodes.size(), 2);
}

}  // namespace
}  // namespace scallop::shelling
