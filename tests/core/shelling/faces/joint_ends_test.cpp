#include "core/shelling/faces/joint_ends.h"

#include <gtest/gtest.h>

#include "core/geometry/free_form.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// A plane through the x axis, as a free-form surface.
Sheet tilted(double angle) {
  const Box2 domain{{-1, -1}, {11, 1}};
  return sheetOf(std::make_shared<Extrusion>(std::make_shared<Line>(Vec3(), Vec3{1, 0, 0}),
                                             Vec3{0, std::cos(angle), std::sin(angle)}, domain, std::vector<double>()),
                 domain);
}

// An edge along the x axis, whose last node is 0.01 beside it and 0.001 above it.
CurvePtr edgeBetweenSheetsAt(double angle) {
  Wireframe wireframe{{{{0, 0, 0}}, {{10, 0.01, 0.001}}}, {lineBetween({0, 0, 0}, {10, 0, 0}, {0, 1})}};
  wireframe.edges[0].uses = {{0, 1, true, 5, {5, 0}}, {1, 1, false, 5, {5, 0}}};
  bendJointsToNodes(wireframe, {tilted(angle / 2), tilted(-angle / 2)}, Tolerances(1));
  return wireframe.edges[0].curve;
}

TEST(JointEnds, AJointIsBentAlongItsSheetsNearItsNodeAlone) {
  const CurvePtr bent = edgeBetweenSheetsAt(0.02);
  EXPECT_LT(distance(bent->point(10), {10, 0.01, 0}), 1e-9);
  for (const double s : {0.0, 4.0, 8.5}) EXPECT_LT(distance(bent->point(s), {s, 0, 0}), 1e-4);
}

TEST(JointEnds, ACreaseStaysWhereItsSheetsCross) { EXPECT_EQ(edgeBetweenSheetsAt(1)->point(10).y, 0); }

}  // namespace
}  // namespace scallop::shelling
