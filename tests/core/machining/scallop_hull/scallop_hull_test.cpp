#include "core/machining/scallop_hull/scallop_hull.h"

#include <gtest/gtest.h>

#include <random>

namespace scallop {
namespace {

constexpr double kExact = 1e-9;

void expectAt(Vec2 actual, Vec2 expected) {
  EXPECT_LT(distance(actual, expected), kExact) << actual.x << "," << actual.y;
}

std::vector<HullPiece> lidsOf(const Chain& chain, double radius) {
  std::vector<HullPiece> lids;
  for (const HullPiece& piece : ScallopHull(chain, radius).pieces())
    if (piece.isLid) lids.push_back(piece);
  return lids;
}

std::vector<OffsetPiece> offsetOf(const Chain& chain, double radius) {
  std::vector<OffsetPiece> pieces;
  ScallopHull(chain, radius).traceOffset([&](const OffsetPiece& piece) { pieces.push_back(piece); });
  return pieces;
}

double distanceToChain(const Chain& chain, Vec2 p) {
  double least = distance(p, chain[0]);
  for (size_t i = 1; i < chain.size(); ++i)
    least = std::min(least, distanceToSegment(lifted(p), lifted(chain[i - 1]), lifted(chain[i])));
  return least;
}

// Brute force: lowers the circle on to every vertex and every edge.
double droppedHeight(const Chain& chain, double x, double radius) {
  double height = -kInfinity;
  for (size_t i = 0; i < chain.size(); ++i) {
    const Vec2 b = chain[i], a = chain[i > 0 ? i - 1 : 0];
    if (std::abs(x - b.x) <= radius) height = std::max(height, b.y + std::sqrt(radius * radius - std::pow(x - b.x, 2)));
    if (a.x == b.x) continue;
    const Vec2 shift = leftOf(b - a) * (radius / distance(a, b));
    const double share = (x - shift.x - a.x) / (b.x - a.x);
    if (share >= 0 && share <= 1) height = std::max(height, lerp(a.y, b.y, share) + shift.y);
  }
  return height;
}

// Kinds 0 to 2 are on a grid, where vertical edges, repeats, collinear points and exact fits are common.
Chain randomChain(std::mt19937& random, int kind) {
  std::uniform_real_distribution<double> real(-1, 1);
  const auto whole = [&](int count) { return static_cast<double>(random() % count); };
  Chain chain;
  Vec2 p;
  for (int i = 0, count = 1 + static_cast<int>(random() % 24); i < count; ++i) {
    if (kind == 0) p = {p.x + whole(3), whole(5)};
    if (kind == 1) p = i % 2 == 0 ? Vec2{p.x + whole(4), p.y} : Vec2{p.x, whole(6)};
    if (kind == 2) p = {p.x + whole(2), p.y + whole(3) - 1};
    if (kind == 3) p = {p.x + std::abs(real(random)), 3 * real(random)};
    if (kind == 4) p = {p.x + std::pow(10, 7 * real(random) - 7), p.y + real(random) * whole(2)};
    if (kind == 5) p = {p.x + 0.3, std::sin(p.x + 0.3) + 0.01 * real(random) * whole(2)};
    if (kind == 6) p = {p.x + whole(3), 0.7 * p.x + 1e-13 * real(random)};
    chain.push_back(p);
  }
  return chain;
}

template <class Check>
void forRandomChains(int count, Check check) {
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Chain chain = randomChain(random, seed % 7);
    double radius = seed % 3 == 0 ? 0.05 + 0.01 * (random() % 900) : 0.5 * (1 + random() % 4);
    if (seed % 2 == 0) {
      // Exact fits become fits but for rounding.
      for (Vec2& p : chain) p = p * 0.1 + Vec2{7.3, -2.9};
      radius *= 0.1;
    }
    check(chain, radius);
  }
}

TEST(ScallopHull, SlopeAndSlope) {
  const std::vector<HullPiece> lids = lidsOf({{-8, 6}, {0, 0}, {8, 6}}, 4);
  ASSERT_EQ(lids.size(), 1U);
  expectAt(lids[0].centre, {0, 5});
  expectAt(lids[0].from.point, {-2.4, 1.8});
  expectAt(lids[0].to.point, {2.4, 1.8});
  EXPECT_FALSE(lids[0].from.isPeak || lids[0].to.isPeak);
  EXPECT_EQ(lids[0].firstCovered(), 1);
  EXPECT_EQ(lids[0].to.edge, 2);
}

TEST(ScallopHull, PeakAndPeak) {
  const std::vector<HullPiece> lids = lidsOf({{-9, 0}, {-3, 0}, {-3, -9}, {3, -9}, {3, 0}, {9, 0}}, 5);
  ASSERT_EQ(lids.size(), 1U);
  expectAt(lids[0].centre, {0, 4});
  EXPECT_TRUE(lids[0].from.isPeak && lids[0].to.isPeak);
  EXPECT_EQ(lids[0].firstCovered(), 2);
  EXPECT_EQ(lids[0].to.edge, 4);
}

TEST(ScallopHull, PeakAndSlopeEitherWayRound) {
  const std::vector<HullPiece> lids = lidsOf({{-9, 2}, {0, 2}, {0, 0}, {20, 0}, {20, 2}, {29, 2}}, 5);
  ASSERT_EQ(lids.size(), 2U);
  expectAt(lids[0].centre, {4, 5});
  expectAt(lids[1].centre, {16, 5});
  EXPECT_TRUE(lids[0].from.isPeak && !lids[0].to.isPeak && !lids[1].from.isPeak && lids[1].to.isPeak);
}

TEST(ScallopHull, EntersASlotExactlyAsWideAsTheCircleAndNoNarrower) {
  const auto lowest = [](double left, double right, double radius) {
    const Chain slot{{left - 1, 0}, {left, 0}, {left, -5}, {right, -5}, {right, 0}, {right + 1, 0}};
    double y = kInfinity;
    for (const OffsetPiece& piece : offsetOf(slot, radius)) y = std::min(y, piece.to.y);
    return y;
  };
  for (int i = 1; i < 200; ++i) {
    EXPECT_NEAR(lowest(0.1 * i, 0.1 * i + 0.6, 0.3), -4.7, kExact);
    EXPECT_GE(lowest(0.1 * i, 0.1 * i + 0.6 - 1e-9, 0.3), 0);
  }
}

TEST(ScallopHull, SeesAHollowWhoseEveryTurnIsTiny) {
  Chain bowl;
  for (int i = -200000; i <= 200000; ++i) bowl.push_back({3 * std::sin(i * 4e-6), -3 * std::cos(i * 4e-6)});
  const std::vector<HullPiece> lids = lidsOf(bowl, 3.1);
  ASSERT_EQ(lids.size(), 1U);
  expectAt(lids[0].centre, {0, bowl[0].y + std::sqrt(3.1 * 3.1 - bowl[0].x * bowl[0].x)});
}

TEST(ScallopHull, RefusesBadInputAndAcceptsNone) {
  const Chain none, back{{0, 0}, {-1, 0}}, point{{1, 2}};
  EXPECT_TRUE(offsetOf(none, 1).empty());
  EXPECT_EQ(offsetOf(point, 1).size(), 1U);
  EXPECT_THROW(ScallopHull(back, 1), std::invalid_argument);
  EXPECT_THROW(ScallopHull(back, kInfinity), std::invalid_argument);
  EXPECT_THROW(ScallopHull(point, 0), std::invalid_argument);
}

TEST(ScallopHull, TheOffsetIsWhereADroppedCircleRests) {
  forRandomChains(7000, [](const Chain& chain, double radius) {
    Vec2 at = chain.front() - Vec2{radius, 0};
    for (const OffsetPiece& piece : offsetOf(chain, radius)) {
      ASSERT_LT(distance(piece.from, at), kExact);
      ASSERT_GT(piece.to.x, piece.from.x - kExact);
      at = piece.to;
      const Vec2 peak = chain[piece.edge];
      const auto angleOf = [&](Vec2 p) { return std::atan2(p.x - peak.x, std::max(0.0, p.y - peak.y)); };
      for (const double share : {0.0, 0.3, 0.8, 1.0}) {
        const double angle = lerp(angleOf(piece.from), angleOf(piece.to), share);
        const Vec2 centre =
            piece.isArc ? peak + Vec2{std::sin(angle), std::cos(angle)} * radius : lerp(piece.from, piece.to, share);
        // It touches the chain, and a hair smaller circle falls at least as far.
        ASSERT_NEAR(distanceToChain(chain, centre), radius, kExact);
        ASSERT_LE(droppedHeight(chain, centre.x, radius - kExact), centre.y);
      }
    }
    ASSERT_LT(distance(at, chain.back() + Vec2{radius, 0}), kExact);
  });
}

TEST(ScallopHull, LinksAreTouchedAndDeficienciesAreNot) {
  forRandomChains(3500, [](const Chain& chain, double radius) {
    const auto restsOn = [&](Vec2 centre) { return droppedHeight(chain, centre.x, radius - kExact) <= centre.y; };
    Vec2 at = chain.front();
    for (const HullPiece& piece : ScallopHull(chain, radius).pieces()) {
      ASSERT_LT(distance(piece.from.point, at), kExact);
      at = piece.to.point;
      if (!piece.isLid) {
        const Vec2 run = chain[piece.to.edge] - chain[piece.to.edge - 1];
        const Vec2 shift = leftOf(run) * (radius / norm(run));
        ASSERT_LT(distanceToChain(chain, lerp(piece.from.point, at, 0.5)), kExact);
        ASSERT_TRUE(restsOn(piece.from.point + shift) && restsOn(at + shift));
        continue;
      }
      // A resting circle with two contacts shuts in all that lies between them.
      ASSERT_TRUE(restsOn(piece.centre));
      for (const Vec2 support : {piece.from.point, at}) {
        ASSERT_NEAR(distance(support, piece.centre), radius, kExact);
        ASSERT_LT(distanceToChain(chain, support), kExact);
      }
      for (int v = piece.firstCovered(); v < piece.to.edge; ++v) {
        ASSERT_GT(chain[v].x, piece.from.point.x - kExact);
        ASSERT_LT(chain[v].x, at.x + kExact);
      }
    }
    ASSERT_LT(distance(at, chain.back()), kExact);
  });
}

TEST(ScallopHull, AnInfiniteRadiusGivesTheUpperConvexHull) {
  forRandomChains(3500, [](const Chain& chain, double /*radius*/) {
    Vec2 at = chain.front();
    for (const HullPiece& piece : ScallopHull(chain, kInfinity).pieces()) {
      ASSERT_LT(distance(piece.from.point, at), kExact);
      at = piece.to.point;
      ASSERT_LT(distanceToChain(chain, at), kExact);
      ASSERT_TRUE(piece.isLid || distanceToChain(chain, lerp(piece.from.point, at, 0.37)) < kExact);
      for (const Vec2 p : chain) ASSERT_LT(cross(at - piece.from.point, p - at), kExact);
    }
    ASSERT_LT(distance(at, chain.back()), kExact);
  });
}

}  // namespace
}  // namespace scallop
