#include "core/machining/envelope/facet_cell.h"

#include <gtest/gtest.h>

#include <random>

namespace scallop {
namespace {

std::vector<FacetCell> cellsOf(const Triangle& triangle, double radius) {
  std::vector<FacetCell> open{FacetCell(triangle)}, done;
  while (!open.empty()) {
    const FacetCell cell = open.back();
    open.pop_back();
    if (cell.radius() <= radius) {
      done.push_back(cell);
    } else {
      for (const FacetCell& half : cell.halves()) open.push_back(half);
    }
  }
  return done;
}

TEST(FacetCell, CellsTileTheirTriangle) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> real(0, 1);
  const auto point = [&] { return Vec3{real(random), real(random), real(random)}; };
  for (int i = 0; i < 200; ++i) {
    const Triangle t{point(), point(), point()};
    const std::vector<FacetCell> cells = cellsOf(t, 0.05);
    const Vec3 inside = lerp(t.a, lerp(t.b, t.c, real(random)), real(random));
    double area = 0;
    bool covered = false;
    for (const FacetCell& cell : cells) {
      area += cell.area();
      covered = covered || distance(inside, cell.centre()) <= cell.radius();
      ASSERT_LT(distance(t.nearestTo(cell.centre()), cell.centre()), 1e-12);
    }
    ASSERT_NEAR(area, norm(t.areaVector()) / 2, 1e-10);
    ASSERT_TRUE(covered);
  }
}

TEST(FacetCell, ASliverIsCutOnlyAcrossItsLength) {
  EXPECT_EQ(cellsOf({{0, 0, 0}, {128, 0, 0}, {128, 1e-3, 0}}, 0.51).size(), 128U);
}

}  // namespace
}  // namespace scallop
