// One level of random pockets, checked against their distance field by brute force.
#include <gtest/gtest.h>

#include "core/machining/pocket/gouge_check.h"
#include "core/machining/pocket/motion.h"
#include "core/machining/pocket/silhouette.h"
#include "core/support/indices.h"
#include "tests/core/machining/voronoi/random_regions.h"

namespace scallop::pocketing {
namespace {

using voronoi::testing::Family;

constexpr unsigned kSeeds = 4;

Job jobFor(double diameter, double stepoverShare, bool subpockets) {
  Job job;
  job.options.tool = {ToolShape::flat, diameter};
  job.stepover = stepoverShare * diameter;
  job.stepdown = 1;
  job.rampSlope = 0.2;
  job.subpockets = subpockets;
  job.stock = {{-90, -90, 0}, {90, 90, 1}};
  job.safeHeight = 5;
  return job;
}

ToolPath cleared(const voronoi::Area& air, const Job& job) {
  const LevelPlan plan(air, job);
  Motion motion(job);
  for (int room = 0; room < countOf(plan.rooms()); ++room) motion.clear(plan, room, 0, [](Vec2) { return 1.0; });
  return motion.finish();
}

// The plan of the moves that go under `height`, or with `cutsOnly`, of the cuts.
Chain tracksUnder(const ToolPath& path, double height, bool cutsOnly) {
  Chain tracks;
  Vec3 at = toolpath::vecOf(path.start);
  for (const Move& move : path.moves) {
    const Vec3 to = toolpath::vecOf(move.to);
    if (std::min(at.z, to.z) < height && (!cutsOnly || move.kind == MoveKind::cut)) {
      tracks.push_back({flat(at), flat(to), flat(toolpath::vecOf(move.centre)), move.sweep});
    }
    at = to;
  }
  return tracks;
}

class RandomLevels : public ::testing::TestWithParam<Family> {};

TEST_P(RandomLevels, AreClearedAtAnyStepoverWithoutAGouge) {
  int probes = 0;
  for (unsigned seed = 1; seed <= kSeeds; ++seed) {
    const voronoi::Area air = voronoi::testing::randomRegion(GetParam(), seed);
    for (const bool subpockets : {false, true}) {
      const double share = std::array{0.95, 0.5, 0.95, 0.75}[(seed + (subpockets ? 1 : 0)) % 4];
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", stepover " << share << ", subpockets " << subpockets);
      const Job job = jobFor(4 + 2 * (seed % 3), share, subpockets);
      const ToolPath path = cleared(air, job);
      for (const Span& track : tracksUnder(path, 1, false)) {
        for (const double along : {0.0, 0.3, 0.7}) {
          ASSERT_GE(voronoi::testing::clearanceIn(air, track.at(along)), job.radius() - job.offsetError());
        }
      }
      const voronoi::SpanTree swept(tracksUnder(path, 1, false));
      for (int i = 0; i < 4000; ++i) {
        const Vec2 centre = turned({std::sqrt(i + 0.5), 0}, 2.4 * i);
        if (voronoi::testing::clearanceIn(air, centre) < job.radius()) continue;
        for (const double turn : {0.0, 2.0, 4.0}) {
          const Vec2 p = centre + turned({job.radius(), 0}, i + turn);
          ASSERT_LE(swept.nearest(p).distance, job.radius() + job.offsetError()) << p.x << ", " << p.y;
          ++probes;
        }
      }
    }
  }
  EXPECT_GT(probes, 1000);
}

INSTANTIATE_TEST_SUITE_P(Pocket, RandomLevels,
                         ::testing::Values(Family::free, Family::tangent, Family::concentric, Family::touching,
                                           Family::lattice));

TEST(Level, HasOneEntryForEachMountain) {
  // Three squares of 30 in a row, with doors 10 wide between them.
  Polygon outline;
  for (const double x : {0.0, 40.0, 80.0})
    outline.insert(outline.end(), {{x, -5}, {x, -15}, {x + 30, -15}, {x + 30, -5}});
  for (size_t i = outline.size(); i-- > 0;) outline.push_back({outline[i].x, -outline[i].y});
  for (Vec2& corner : outline) corner.x -= 55;
  for (const bool subpockets : {false, true}) {
    EXPECT_EQ(totalsOf(cleared({voronoi::loopOf(outline)}, jobFor(4, 0.45, subpockets))).retractions, 2);
  }
}

TEST(Level, SubpocketsAreFinishedOneByOne) {
  const Polygon outline{{-35, -15}, {-5, -15}, {0, -5}, {5, -15}, {35, -15},
                        {35, 15},   {5, 15},   {0, 5},  {-5, 15}, {-35, 15}};
  const auto crossings = [&](bool subpockets) {
    int count = 0;
    double side = 0;
    for (const Span& track : tracksUnder(cleared({voronoi::loopOf(outline)}, jobFor(4, 0.45, subpockets)), 1, true)) {
      if (std::abs(track.to.x) < 1e-3) continue;
      count += side * track.to.x < 0 ? 1 : 0;
      side = track.to.x;
    }
    return count;
  };
  EXPECT_EQ(crossings(true), 1);
  // Between the rooms' inner loops, and twice on each of the offsets at 2 and 3.8.
  EXPECT_EQ(crossings(false), 5);
}

TEST(Silhouette, OfAPyramidShrinksAndOfAnOverhangDoesNot) {
  const auto pyramid = [](double base, double tip) {
    std::vector<Triangle> sides;
    for (const Span& side : voronoi::loopOf(Box2{{-10, -10}, {10, 10}})) {
      sides.push_back({{side.from.x, side.from.y, base}, {side.to.x, side.to.y, base}, {0, 0, tip}});
    }
    return Silhouette(sides);
  };
  EXPECT_NEAR(signedArea(pyramid(0, 10).above(7.5).at(0)), 25, 1e-5);
  EXPECT_TRUE(pyramid(0, 10).above(10).empty());
  const std::vector<Triangle> lid{{{0, 0, 9}, {0, 4, 9}, {4, 0, 9}}, {{1, 1, 2}, {2, 1, 2}, {1, 2, 2}}};
  EXPECT_NEAR(signedArea(Silhouette(lid).above(1).at(0)), 8, 1e-5);
}

TEST(GougeCheck, FindsAMoveThatIsTooNearTooLowOrRightOverAFace) {
  const std::vector<Triangle> part{{{0, 0, 1}, {100, 0, 1}, {0, 100, 1}, 7}};
  const Job job = jobFor(6, 0.45, false);
  const auto gougeOf = [&](Coordinates from, Move move) {
    return firstGouge({job.options.tool, {}, {}, 0.01, from, {move}}, part, job);
  };
  EXPECT_FALSE(gougeOf({-20, -3, 0}, {MoveKind::cut, {120, -3, 0}}));
  EXPECT_EQ(gougeOf({-20, -2.99, 0}, {MoveKind::cut, {120, -2.99, 0}}).value().face, 7);
  EXPECT_FALSE(gougeOf({20, 20, 5}, {MoveKind::rapid, {20, 20, 1}}));
  EXPECT_TRUE(gougeOf({20, 20, 5}, {MoveKind::rapid, {20, 20, 0.99}}));
  EXPECT_FALSE(gougeOf({40, -12.5, 0}, {MoveKind::cut, {60, -12.5, 0}, kPi, {50, -12.5, 0}}));
  EXPECT_TRUE(gougeOf({40, -12.5, 0}, {MoveKind::cut, {60, -12.5, 0}, -kPi, {50, -12.5, 0}}));
}

}  // namespace
}  // namespace scallop::pocketing
