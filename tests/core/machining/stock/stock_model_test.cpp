#include "core/machining/stock/stock_model.h"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "core/machining/stock/replay.h"
#include "core/machining/stock/stock_mesh.h"

namespace scallop::stock {
namespace {

constexpr Box3 kBlock{{0, 0, 0}, {40, 20, 10}};
constexpr double kCell = 0.1, kSlack = 0.01;
constexpr Tool kFlat{ToolShape::flat, 6}, kBall{ToolShape::ball, 6}, kBull{ToolShape::bull, 6, 1},
    kDrill{ToolShape::drill, 6};

// From the definitions of the four shapes, for a diameter of 6.
double riseOf(const Tool& tool, double out) {
  if (out > 3) return kInfinity;
  if (tool.shape == ToolShape::ball) return 3 - std::sqrt(9 - out * out);
  if (tool.shape == ToolShape::drill) return out * std::tan(31 * kDegree);
  return tool.shape == ToolShape::bull && out > 2 ? 1 - std::sqrt(1 - (out - 2) * (out - 2)) : 0;
}

stock::Run slot(const Tool& tool, double depth) {
  return {tool, {{{-5, 10, 10 - depth}, {{45, 10, 10 - depth}}, false, 1, 0, 1000}}};
}

double volumeOf(const StockModel& stock) {
  double volume = 0;
  for (int cell = 0; cell < stock.lattice().count(); ++cell)
    volume += stock.sampleOf(cell) * stock.lattice().cellArea();
  return volume;
}

TEST(Swath, IsTheLowestOfTheToolsPositions) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> real(-3, 3);
  constexpr int kPositions = 2000;
  for (int i = 0; i < 240; ++i) {
    const Tool tool = std::array{kFlat, kBall, kBull, kDrill}[i % 4];
    const Vec3 from{real(random), real(random), real(random)};
    toolpath::Segment segment{{real(random), real(random), real(random)}};
    if (i % 3 == 0) {
      const Vec2 centre = flat(segment.to);
      const double sweep = real(random) / 2;
      segment = {lifted(centre + turned(flat(from) - centre, sweep)) + Vec3{0, 0, from.z}, sweep, lifted(centre)};
    }
    const Vec2 p = flat(segment.at(from, 0.4)) + Vec2{real(random), real(random)} * 0.7;
    double expected = kInfinity;
    for (int k = 0; k <= kPositions; ++k) {
      const Vec3 tip = segment.at(from, 1.0 * k / kPositions);
      expected = std::min(expected, tip.z + riseOf(tool, distance(flat(tip), p)));
    }
    ASSERT_NEAR(Swath(Cutter::of(tool), {from, segment}).heightAt(p), expected, 6.0 / kPositions) << i;
  }
}

TEST(StockModel, ASlotRemovesItsSectionTimesItsLength) {
  // A rectangle; a half disc; a rectangle less two corners that a quarter disc leaves.
  for (const auto& [tool, section] :
       {std::pair(kFlat, 18.0), std::pair(kBall, 4.5 * kPi), std::pair(kBull, 16 + kPi / 2)}) {
    StockModel stock(kBlock, kCell, kSlack);
    replay({slot(tool, 3)}, stock, {});
    EXPECT_NEAR(8000 - volumeOf(stock), 40 * section, 1) << nameOf(tool);
  }
}

TEST(StockModel, NoStockStandsAboveACeiling) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> share(0, 1);
  const auto point = [&] { return Vec3{40 * share(random), 20 * share(random), 2 + 8 * share(random)}; };
  StockModel stock(kBlock, 0.7, kSlack);
  std::vector<Swath> swaths;
  for (int i = 0; i < 24; ++i) {
    const Cutter cutter = Cutter::of(std::array{kFlat, kBall, kBull}[i % 3]);
    const Step step = Step::between(point(), point());
    stock.cut(cutter, step);
    swaths.emplace_back(cutter, step);
  }
  int lowered = 0;
  for (int i = 0; i < 5000; ++i) {
    const Vec2 p = flat(point());
    double height = 10;
    for (const Swath& swath : swaths) height = std::min(height, swath.heightAt(p));
    const double ceiling = stock.ceilingOf(stock.lattice().indexAt(p));
    // A bull nose's lowest place on a slope is found by a search, to about this.
    ASSERT_LE(height, ceiling + 1e-4) << i;
    lowered += ceiling < 10 ? 1 : 0;
  }
  EXPECT_GT(lowered, 2500);
}

TEST(StockModel, AFinBetweenTwoSamplesStillHoldsARapidUp) {
  // Samples are at Y 9.5 and 10.5, and the fin from 9.9 to 10.1.
  StockModel stock(kBlock, 1, kSlack);
  for (const double y : {6.9, 13.1}) stock.cut(Cutter::of(kFlat), Step::between({-5, y, 2}, {45, y, 2}));
  const Step overFin = Step::between({20, 10, 0}, {20, 10, 0});
  EXPECT_NEAR(stock.touchHeight(Cutter::of(kFlat), overFin), 2, 1e-6);
  EXPECT_EQ(stock.clearHeight(Cutter::of(kFlat), overFin), 10);
}

TEST(StockModel, ATrialCanBeTakenBack) {
  StockModel stock(kBlock, kCell, kSlack);
  const Step step = Step::between({5, 10, 7}, {35, 10, 7});
  stock.beginTrial();
  EXPECT_NEAR(stock.cut(Cutter::of(kFlat), step).volume, 3 * (30 * 6 + 9 * kPi), 1);
  EXPECT_FALSE(stock.meets(Cutter::of(kFlat), step, Worth::anyOver(kSlack)));
  stock.undoCuts();
  EXPECT_TRUE(stock.meets(Cutter{1}, step, Worth::anyOver(kSlack)));
  EXPECT_NEAR(volumeOf(stock), 8000, 1e-3);
}

TEST(Replay, TheLoadIsTheSectionOverTheLimit) {
  // Sections of 18 and 24 against 0.6 times 36.
  StockModel shallow(kBlock, kCell, kSlack), deep(kBlock, kCell, kSlack);
  const Findings within = replay({slot(kFlat, 3)}, shallow, {}), beyond = replay({slot(kFlat, 4)}, deep, {});
  EXPECT_NEAR(within.greatestLoad, 18 / 21.6, 0.02);
  EXPECT_TRUE(within.overloads.empty());
  EXPECT_NEAR(beyond.greatestLoad, 24 / 21.6, 0.02);
  EXPECT_EQ(beyond.overloads, std::vector{1});
}

TEST(Replay, ASecondPassIsAllAir) {
  StockModel stock(kBlock, kCell, kSlack);
  EXPECT_LT(replay({slot(kFlat, 3)}, stock, {}).airMinutes, 0.005);
  const Findings again = replay({slot(kFlat, 3)}, stock, {});
  EXPECT_NEAR(again.minutes, 0.05, 1e-9);
  EXPECT_NEAR(again.airMinutes, 0.05, 1e-9);
}

TEST(Replay, AHolderOrAShankHitsOnceTheCutIsDeeperThanItIsHigh) {
  Tool held = kFlat, stubby = kFlat;
  held.holderDiameter = 12;
  held.holderHeight = stubby.fluteLength = 2.5;
  for (const Tool& tool : {held, stubby}) {
    for (const double depth : {2.4, 2.6}) {
      StockModel stock(kBlock, kCell, kSlack);
      EXPECT_EQ(replay({slot(tool, depth)}, stock, {}).holderHits.size(), depth > 2.5 ? 1U : 0U);
    }
  }
}

TEST(StockMesh, IsClosedAndHoldsWhatIsLeft) {
  StockModel stock(kBlock, kCell, kSlack);
  replay({slot(kBall, 3), {kFlat, {{{20, 10, 11}, {{20, 10, -1}}, false, 1, 0, 100}}}}, stock, {});
  const std::vector<Triangle> mesh = meshOf(stock);
  std::map<std::array<double, 6>, int> sides;
  for (const Triangle& t : mesh) {
    for (const auto& [a, b] : {std::pair(t.a, t.b), std::pair(t.b, t.c), std::pair(t.c, t.a)}) {
      ++sides[{a.x, a.y, a.z, b.x, b.y, b.z}];
      --sides[{b.x, b.y, b.z, a.x, a.y, a.z}];
    }
  }
  EXPECT_TRUE(std::all_of(sides.begin(), sides.end(), [](const auto& side) { return side.second == 0; }));
  // The slot's walls and the hole's, 240 and 160 mm2 as seen from the side, stand out by two cells at most.
  EXPECT_GT(volumeWithin(mesh), volumeOf(stock));
  EXPECT_LT(volumeWithin(mesh), volumeOf(stock) + (240 + 160) * 2 * kCell);

  const StockModel again(mesh, kCell, kSlack);
  for (int cell = 0; cell < stock.lattice().count(); cell += 7)
    ASSERT_GE(again.sampleOf(again.lattice().indexAt(stock.lattice().centreOf(cell))), stock.sampleOf(cell) - 0.1);
}

}  // namespace
}  // namespace scallop::stock
