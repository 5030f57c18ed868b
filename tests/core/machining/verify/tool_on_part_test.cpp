#include "core/machining/verify/tool_on_part.h"

#include <gtest/gtest.h>

#include <random>

namespace scallop::verifying {
namespace {

// Of a convex function on [0, 1].
template <class Value>
double leastOf(const Value& value) {
  double low = 0, high = 1;
  for (int i = 0; i < 24; ++i) {
    const double a = lerp(low, high, 0.48), b = lerp(low, high, 0.52);
    value(a) < value(b) ? high = b : low = a;
  }
  return value(low);
}

class RandomStrokes : public testing::TestWithParam<ToolShape> {
 protected:
  Vec3 point() { return {real_(random_), real_(random_), real_(random_)}; }

  // Some are level and some upright.
  Stroke stroke(int i) {
    const Vec3 from = point(), to = point();
    return {from, i % 4 == 0 ? Vec3{to.x, to.y, from.z} : i % 4 == 1 ? Vec3{from.x, from.y, to.z} : to};
  }

  // From the definition of the tool, standing still.
  double gapToTool(const Vec3& tip, const Vec3& p) const {
    const double out = distance(flat(tip), flat(p)), down = tip.z - p.z;
    if (tool.shape == ToolShape::ball) return std::hypot(out, std::max(0.0, down + 2)) - 2;
    return out <= 2 || down <= 0 ? std::max(out - 2, down) : std::hypot(out - 2, down);
  }

  Tool tool{GetParam(), 4};

 private:
  std::mt19937 random_{1};
  std::uniform_real_distribution<double> real_{-4, 4};
};

TEST_P(RandomStrokes, TheSweepsGapIsThatOfTheNearestPosition) {
  std::vector<Stroke> strokes(12);
  for (size_t i = 0; i < strokes.size(); ++i) strokes[i] = stroke(static_cast<int>(i));
  const Sweep sweep(tool, strokes, Box3::around({}, 12));
  int hint = -1;
  for (int i = 0; i < 400; ++i) {
    const Vec3 p = point() * 2;
    double expected = kInfinity;
    for (const Stroke& s : strokes)
      expected = std::min(expected, leastOf([&](double t) { return gapToTool(lerp(s.from, s.to, t), p); }));
    ASSERT_NEAR(sweep.gapAt(p, hint), expected, 1e-4) << i;
  }
}

TEST_P(RandomStrokes, TheIntrusionIsThatOfTheDeepestPoint) {
  int partial = 0;
  for (int i = 0; i < 80; ++i) {
    const Triangle t{point(), point(), point()};
    const Stroke s = stroke(i);
    const double expected = -leastOf([&](double u) {
      return leastOf([&](double v) {
        const Vec3 p = lerp(t.a, lerp(t.b, t.c, v), u);
        return leastOf([&](double time) { return gapToTool(lerp(s.from, s.to, time), p); });
      });
    });
    partial += expected > 0 && expected < 1.9 ? 1 : 0;
    ASSERT_NEAR(ToolOnPart(tool, {t}, 0.001).intrusionOf(s, 0).depth, std::max(0.0, expected), 1e-3) << i;
  }
  EXPECT_GT(partial, 15);
}

INSTANTIATE_TEST_SUITE_P(Tools, RandomStrokes, testing::Values(ToolShape::ball, ToolShape::flat));

}  // namespace
}  // namespace scallop::verifying
