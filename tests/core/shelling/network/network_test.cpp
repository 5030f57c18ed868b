#include "core/shelling/network/network.h"

#include <gtest/gtest.h>

#include "core/support/indices.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

class Networks : public testing::Test {
 protected:
  void add(const CurvePtr& curve, double first, double last, int sheet = 0) {
    traces.push_back(
        makeTrace(Trace::Kind::exact, SampledCurve(curve, first, last), {{sheet, nullptr}}, sheets, tolerances));
  }
  void addLine(const Vec3& from, const Vec3& to, int sheet = 0) {
    add(std::make_shared<Line>(from, unit(to - from)), 0, distance(from, to), sheet);
  }
  void addCircle(double radius) {
    add(std::make_shared<Conic>(Vec3(), Vec3{radius, 0, 0}, Vec3{0, radius, 0}), 0, 2 * kPi);
  }
  Network built() const { return buildNetwork(traces, TraceFinder(traces), {}, tolerances); }

  Tolerances tolerances{1};
  std::vector<Sheet> sheets{2, sheetOf(Analytic::plane(Frame::along({}, {0, 0, 1})), {{-20, -20}, {20, 20}})};
  std::vector<Trace> traces;
};

int nodesAt(const Network& network, const Vec3& p, double range = 1e-6) {
  return static_cast<int>(std::count_if(network.nodes.begin(), network.nodes.end(),
                                        [&](const Node& node) { return distance(node.point, p) < range; }));
}

TEST_F(Networks, CutsAGridAtEveryCrossing) {
  for (const double at : {1, 2, 3}) {
    addLine({at, 0, 0}, {at, 4, 0});
    addLine({0, at, 0}, {4, at, 0});
  }
  const Network network = built();
  EXPECT_EQ(network.nodes.size(), 3 * 3 + 6 * 2);
  EXPECT_EQ(network.segments.size(), 6 * 4);
}

TEST_F(Networks, FindsWhereLongLinesCrossAtAFlatAngle) {
  addLine({-15, 0, 0}, {15, 0, 0});
  addLine({-12, -0.015, 0}, {13, 0.01, 0});
  EXPECT_EQ(nodesAt(built(), {3, 0, 0}), 1);
}

TEST_F(Networks, FindsBothCrossingsOfAChordAndThePointOfATangent) {
  addCircle(5);
  addLine({-9, 3, 0}, {9, 3, 0});
  addLine({-9, -5, 0}, {9, -5, 0});
  const Network network = built();
  for (const Vec3& p : {Vec3{4, 3, 0}, Vec3{-4, 3, 0}, Vec3{0, -5, 0}}) EXPECT_EQ(nodesAt(network, p), 1);
}

TEST_F(Networks, WeldsCrossingsThatAreWithinTolerance) {
  addLine({-1, 0, 0}, {1, 0, 0});
  addLine({0, -1, 0}, {0, 1, 0});
  addLine({-1, -1 + tolerances.weld / 2, 0}, {1, 1 + tolerances.weld / 2, 0});
  const Network network = built();
  EXPECT_EQ(nodesAt(network, {}, 0.5), 1);
  EXPECT_EQ(network.segments.size(), 6);
}

TEST_F(Networks, MakesOneSegmentOfAnOverlap) {
  addLine({0, 0, 0}, {6, 0, 0});
  addLine({10, 0, 0}, {4, 0, 0});
  const Network network = built();
  ASSERT_EQ(network.segments.size(), 3);
  for (const Segment& segment : network.segments)
    EXPECT_NEAR(segment.last - segment.first, segment.traces.size() == 2 ? 2 : 4, 1e-9);
}

TEST_F(Networks, LeavesTracesOfDifferentSheetsUncut) {
  addLine({-1, 0, 0}, {1, 0, 0}, 0);
  addLine({0, -1, 0}, {0, 1, 0}, 1);
  EXPECT_EQ(built().segments.size(), 2);
}

}  // namespace
}  // namespace scallop::shelling
