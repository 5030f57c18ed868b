#include "core/machining/contour/families.h"

#include <gtest/gtest.h>

#include "core/geometry/analytic.h"
#include "core/surface_analysis/gauss_map/tolerances.h"

namespace scallop::slicing {
namespace {

// The normals of a belt round a ball leave a gap about its axis, as wide as the caps that were cut off.
std::vector<Vec3> soleNormalsForBelt(const Vec3& axis, double gap) {
  const double top = kPi / 2 - gap;
  const Track outline{{0, -top}, {2 * kPi, -top}, {2 * kPi, top}, {0, top}, {0, -top}};
  const Patch belt(std::make_shared<Analytic>(Analytic::sphere(Frame::along({}, axis), 10)), 1, {{outline}});
  Job job;
  job.radius = 2;
  job.scallop = 0.05;
  const Grid grid = gridFor(belt, job);
  Sheet sheet{&belt, &grid};
  for (const int cell : grid.cells()) sheet.cells.push_back({cell, 1});
  std::vector<Vec3> normals;
  for (const Scheme& scheme : schemesFor({sheet}, job, {}))
    if (scheme.normals.size() == 1) normals.push_back(scheme.normals.front());
  return normals;
}

TEST(Schemes, OneFamilyIsOfferedOnlyWhereTheGaussMapHasAGapOf25Degrees) {
  const Vec3 axis = Vec3{2, -1, 2} / 3;
  for (const double gap : {5.0, 20.0, 24.9}) EXPECT_TRUE(soleNormalsForBelt(axis, gap * kDegree).empty()) << gap;
  for (const double gap : {25.1, 60.0}) {
    const std::vector<Vec3> normals = soleNormalsForBelt(axis, gap * kDegree);
    ASSERT_EQ(normals.size(), 1) << gap;
    EXPECT_LT(angleBetween(normals.front(), axis), gauss::kCertainty) << gap;
  }
}

}  // namespace
}  // namespace scallop::slicing
