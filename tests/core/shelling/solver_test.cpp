// What the solver makes of a result that is right, but has a minor defect.
#include "core/shelling/solver.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// Hollows a cube of 10 to a wall of 1, and minds a corner of the cavity while it is within `range` of (1, 1, 1).
struct Fussy {
  explicit Fussy(double range) {
    const Acceptance accept = [&](const Boundary& boundary, const Leeway&, const Progress&) -> std::optional<Defect> {
      miss = kInfinity;
      for (const Edge& edge : boundary.wireframe.edges)
        for (const int node : edge.nodes)
          miss = std::min(miss, distance(boundary.wireframe.nodes[node].point, {1, 1, 1}));
      if (miss > range) return std::nullopt;
      Defect defect = Defect::at(Stage::check, "a blemish", {{1, 1, 1}});
      defect.isMinor = true;
      return defect;
    };
    Request request;
    request.thickness.assign(6, 1);
    outcome = solve(box(10, 10, 10), request, 1, accept, nullptr, {});
  }

  double miss = 0;  // of the last result that was offered
  Outcome outcome;
};

TEST(MinorDefects, OneThatARemedyRemovesIsRemoved) {
  const Fussy fussy(1e-4);
  EXPECT_FALSE(fussy.outcome.defect);
  ASSERT_EQ(fussy.outcome.remedies.size(), 1);
  EXPECT_EQ(fussy.outcome.remedies.front().kind, RemedyKind::thickerFaces);
  EXPECT_GT(fussy.miss, 1e-4);
}

TEST(MinorDefects, OneThatStaysLeavesTheFirstResultWithNoRemedy) {
  const Fussy fussy(5);
  EXPECT_FALSE(fussy.outcome.defect);
  EXPECT_TRUE(fussy.outcome.remedies.empty());
  EXPECT_LT(fussy.miss, 1e-9);
}

}  // namespace
}  // namespace scallop::shelling
