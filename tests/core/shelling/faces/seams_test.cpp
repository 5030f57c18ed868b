#include "core/shelling/faces/seams.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// Whether an edge within a face on a tube stays, if its two sides start at one place and end `apart`.
bool staysIfSidesEnd(double apart) {
  const Sheet tube = sheetOf(Analytic::cylinder(Frame::along({}, {0, 0, 1}, {1, 0, 0}), 1), {{-1, 0}, {1, 5}});
  Edge edge = lineBetween({1, 0, 1}, {1, 0, 2}, {0, 1});
  edge.uses = {{0, 1, true, 0, {}}, {0, 1, false, 0, {}}};
  Wireframe wireframe{{{{1, 0, 1}}, {{1, 0, 2}}}, {edge}};
  const Loop slit{{0, 0, true, {0, 1}, {0, 1}, {{0, 1}, {0, 2}}},
                  {0, 1, false, {1, 0}, {0, 1}, {{0, 1}, {0, 2 + apart}}}};
  dropNeedlessSeams(wireframe, {{0, 1, {slit}}}, {tube});
  return !wireframe.edges.empty();
}

TEST(Seams, ACreaseIsNoneThoughItStartsWhereItsFoldDiesOut) {
  EXPECT_TRUE(staysIfSidesEnd(0.5));
  EXPECT_FALSE(staysIfSidesEnd(0));
}

}  // namespace
}  // namespace scallop::shelling
