#include "core/shelling/faces/short_edges.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// An upright edge misses its top node by 0.001, and that node's other edge has the given length.
Vec3 topBesideEdgeOf(double length) {
  Wireframe wireframe{
      {{{0, 0, 0}}, {{0.001, 0, 1}}, {{0.001 - length, 0, 1}}},
      {lineBetween({0, 0, 0}, {0, 0, 1}, {0, 1}), lineBetween({0.001, 0, 1}, {0.001 - length, 0, 1}, {1, 2})}};
  meetShortEdges(wireframe);
  EXPECT_LT(norm(wireframe.edges[0].curve->point(0)), 1e-12);
  return wireframe.edges[0].curve->point(1);
}

TEST(ShortEdges, AnEdgeIsBentOnlyWhereItWouldReachPastOne) {
  EXPECT_NEAR(topBesideEdgeOf(0.001).x, 0.001, 1e-12);
  EXPECT_EQ(topBesideEdgeOf(0.1).x, 0);
}

}  // namespace
}  // namespace scallop::shelling
