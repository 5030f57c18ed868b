#include "core/machining/envelope/ball_envelope.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>

#include <random>

namespace scallop {
namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  double between(double low, double high) { return std::uniform_real_distribution<double>(low, high)(engine_); }
  Vec3 within(double size) { return {between(-size, size), between(-size, size), between(-size, size)}; }

  // One in two is upright, level, a sliver, a line or a point.
  Triangle triangle(const Vec3& near, double size) {
    Triangle t{near + within(size), near + within(size), near + within(size)};
    switch (engine_() % 10) {
      case 0:
        t.b = {t.a.x, t.a.y, t.b.z};
        break;
      case 1:
        t.b.z = t.c.z = t.a.z;
        break;
      case 2:
        t.c = lerp(t.a, t.b, between(0, 1)) + within(1e-12);
        break;
      case 3:
        t.c = t.b;
        break;
      case 4:
        t.c = t.b = t.a;
        break;
      default:
        break;
    }
    return t;
  }

  std::vector<Triangle> soup(int count, const Vec3& centre) {
    std::vector<Triangle> triangles;
    for (int i = 0; i < count; ++i) {
      const Vec3 p = within(10);
      triangles.push_back(triangle(centre + Vec3{p.x, p.y, 0.8 * p.x + p.z / 20}, i % 16 == 0 ? 4 : 0.7));
    }
    return triangles;
  }

 private:
  std::mt19937 engine_;
};

// Runs `work` with each instruction set that was compiled and that this processor has.
template <class Work>
void onEachInstructionSet(Work work) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    work();
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(TriangleContact, RestsOnAFacetASideAndACorner) {
  const Triangle ramp{{0, -50, 0}, {0, 50, 0}, {40, 0, 30}};  // its secant is 5/4
  EXPECT_NEAR(ballHeightOn(ramp, {8, 0}, 2), 6 + 2.5, 1e-12);
  EXPECT_NEAR(ballHeightOn(ramp, {-4, 0}, 5), 3, 1e-12);
  EXPECT_NEAR(ballHeightOn(ramp, {43, 0}, 5), 34, 1e-12);
  EXPECT_EQ(ballHeightOn(ramp, {46, 0}, 5), -kInfinity);
}

TEST(TriangleContact, ARestingBallTouchesAndNothingAboveItDoes) {
  Dice dice(1);
  for (int i = 0; i < 5000; ++i) {
    const Triangle t = dice.triangle({}, 3);
    const Vec2 at = flat(dice.within(3));
    const double radius = dice.between(0.1, 3), height = ballHeightOn(t, at, radius);
    if (height == -kInfinity) {
      const Triangle shadow{lifted(flat(t.a)), lifted(flat(t.b)), lifted(flat(t.c))};
      ASSERT_GT(distance(shadow.nearestTo(lifted(at)), lifted(at)), radius) << i;
      continue;
    }
    const Vec3 centre{at.x, at.y, height}, contact = t.nearestTo(centre);
    ASSERT_NEAR(distance(centre, contact), radius, 1e-9) << i;
    ASSERT_LE(contact.z, height + 1e-9) << i;
  }
}

TEST(TriangleContact, ApproachMatchesASearchOfTheSweptSheet) {
  Dice dice(2);
  // The distance is convex over the sheet, so nested ternary searches find its least value.
  const auto least = [](double high, const auto& value) {
    double low = 0;
    for (int i = 0; i < 32; ++i) {
      const double a = lerp(low, high, 0.45), b = lerp(low, high, 0.55);
      value(a) < value(b) ? high = b : low = a;
    }
    return value(low);
  };
  for (int i = 0; i < 150; ++i) {
    const Triangle t = dice.triangle({}, 3);
    const Vec3 from = dice.within(4), to = i % 8 == 0 ? from + Vec3{0, 0, 1.0 * (i % 3)} : dice.within(4);
    const double searched = least(1, [&](double share) {
      return least(8, [&](double rise) {
        const Vec3 p = lerp(from, to, share) + Vec3{0, 0, rise};
        return distance(p, t.nearestTo(p));
      });
    });
    ASSERT_NEAR(axisApproach(t, from, to).distance, searched, 1e-6) << i;
  }
}

TEST(BallEnvelope, VectorHeightsMatchTheScalarOnes) {
  onEachInstructionSet([] {
    Dice dice(3);
    for (const int count : {1, 4, 5, 32, 33, 257, 700}) {
      const Vec3 centre = dice.within(count % 2 == 0 ? 0 : 5000);
      const double radius = dice.between(0.2, 4);
      const BallEnvelope envelope(dice.soup(count, centre), radius);
      for (int i = 0; i < 100; ++i) {
        const Vec2 at = flat(centre + dice.within(13));
        double expected = -kInfinity;
        for (const Triangle& t : envelope.triangles()) expected = std::max(expected, ballHeightOn(t, at, radius));
        const BallRest rest = envelope.restAt(at, i % 2 == 0 ? -1 : i % count);
        ASSERT_EQ(rest.triangle < 0, expected == -kInfinity);
        if (rest.triangle < 0) continue;
        ASSERT_NEAR(rest.height, expected, 1e-8);
        ASSERT_NEAR(distance(envelope.contactOf(at, rest), {at.x, at.y, rest.height}), radius, 1e-8);
      }
    }
  });
}

TEST(BallEnvelope, VectorDepthsMatchTheScalarOnes) {
  onEachInstructionSet([] {
    Dice dice(4);
    int intrusions = 0, clear = 0;
    for (const int count : {3, 40, 300}) {
      const BallEnvelope envelope(dice.soup(count, {}), 2);
      for (int i = 0; i < 60; ++i) {
        const Vec3 p = dice.within(10), from{p.x, p.y, 0.8 * p.x + dice.between(1, 6)};
        const Vec3 to = from + dice.within(i % 3 * i % 7);
        double gap = kInfinity;
        for (const Triangle& t : envelope.triangles()) gap = std::min(gap, axisApproach(t, from, to).distance);
        ++(gap < 2 ? intrusions : clear);
        ASSERT_NEAR(envelope.deepest(from, to, 0).depth, std::max(0.0, 2 - gap), 1e-8);
        ASSERT_FALSE(envelope.clears(from, to, 2 - gap - 1e-7));
        ASSERT_TRUE(gap < 1e-6 || envelope.clears(from, to, 2 - gap + 1e-7));
      }
    }
    EXPECT_GT(std::min(intrusions, clear), 30);
  });
}

TEST(BallEnvelope, TheShankCannotPassUnderAnOverhang) {
  const BallEnvelope roof({{{0, 0, 50}, {1, 0, 50}, {0, 1, 50}}}, 3);
  EXPECT_NEAR(roof.deepest({-20, -2, 0}, {20, -2, 0}, 0).depth, 1, 1e-12);
  EXPECT_TRUE(roof.clears({-20, -3, 0}, {20, -3, 0}, 1e-9));
}

TEST(BallEnvelope, AnEmptyMeshStopsNothing) {
  const BallEnvelope nothing({}, 1);
  EXPECT_EQ(nothing.restAt({0, 0}).triangle, -1);
  EXPECT_TRUE(nothing.clears({0, 0, 0}, {1, 1, 1}, 0));
}

TEST(BallEnvelope, DoesNotDependOnTheThreadCount) {
  Dice dice(5);
  const std::vector<Triangle> mesh = dice.soup(9000, {});
  const BallEnvelope many(mesh, 1);
  const tbb::global_control oneThread(tbb::global_control::max_allowed_parallelism, 1);
  const BallEnvelope one(mesh, 1);
  for (int i = 0; i < 2000; ++i) {
    const Vec2 at = flat(dice.within(10));
    ASSERT_EQ(many.restAt(at).height, one.restAt(at).height);
    ASSERT_EQ(many.restAt(at).triangle, one.restAt(at).triangle);
  }
}

TEST(BallEnvelope, NamesWhatBlocksABallUnderItsRest) {
  Dice dice(6);
  const BallEnvelope envelope(dice.soup(300, {}), 1);
  int rests = 0;
  for (int i = 0; i < 300; ++i) {
    const Vec2 at = flat(dice.within(10));
    const BallRest rest = envelope.restAt(at);
    if (rest.triangle < 0) continue;
    ++rests;
    EXPECT_EQ(envelope.blockerOf({at.x, at.y, rest.height - 1e-6}), rest.triangle);
    EXPECT_EQ(envelope.blockerOf({at.x, at.y, rest.height + 1e-6}), -1);
  }
  EXPECT_GT(rests, 100);
}

}  // namespace
}  // namespace scallop
