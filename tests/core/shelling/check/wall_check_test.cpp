// The check must be able to fail.
#include "core/shelling/check/wall_check.h"

#include <gtest/gtest.h>

namespace scallop::shelling {
namespace {

FaceMeshes cube(double half, bool hollow) {
  FaceMeshes mesh(6);
  const std::array<Vec3, 3> axes{Vec3{half, 0, 0}, Vec3{0, half, 0}, Vec3{0, 0, half}};
  for (int face = 0; face < 6; ++face) {
    const double side = face < 3 ? 1 : -1;
    const Vec3 centre = axes[face % 3] * side, u = axes[(face + 1) % 3] * (hollow ? -side : side),
               v = axes[(face + 2) % 3];
    mesh[face].push_back({centre - u - v, centre + u - v, centre + u + v, face});
    mesh[face].push_back({centre - u - v, centre + u + v, centre - u + v, face});
  }
  return mesh;
}

std::string verdictOn(const FaceMeshes& cavity, double ofTop = 2) {
  const Request request{Request::Goal::wall, false, false, {2, 2, ofTop, 2, 2, 2}};
  const Part noJoins;
  const Leeway none(PartIndex(noJoins, request, Tolerances(2)), request, {});
  const FaceMeshes part = cube(10, false);
  const std::optional<Defect> defect = WallCheck(part, request, 2.0 / 120).defectOf(cavity, none);
  return defect ? defect->cause : "sound";
}

TEST(WallCheck, PassesTheRightCavity) { EXPECT_EQ(verdictOn(cube(8, true)), "sound"); }

TEST(WallCheck, CatchesAWallThatIsATwentiethThin) {
  EXPECT_EQ(verdictOn(cube(8.1, true)), "the wall came out too thin");
}

TEST(WallCheck, CatchesAWallThatIsATwentiethThick) {
  EXPECT_EQ(verdictOn(cube(7.9, true)), "the wall came out too thick");
}

// The cavity of that half width, up to the opened top, and the rim round it.
FaceMeshes tray(double half) {
  FaceMeshes mesh = cube(half, true);
  for (std::vector<Triangle>& face : mesh)
    for (Triangle& triangle : face)
      for (Vec3* corner : {&triangle.a, &triangle.b, &triangle.c}) corner->z = corner->z > 0 ? 10 : corner->z;
  mesh[2].clear();
  const std::array<Vec2, 5> corners{Vec2{1, 1}, Vec2{-1, 1}, Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}};
  for (int side = 0; side < 4; ++side) {
    const auto at = [&](int end, double size) {
      return Vec3{corners[side + end].x * size, corners[side + end].y * size, 10};
    };
    mesh[2].push_back({at(0, 10), at(1, 10), at(1, half)});
    mesh[2].push_back({at(0, 10), at(1, half), at(0, half)});
  }
  return mesh;
}

TEST(WallCheck, JudgesAnOpenedPart) {
  EXPECT_EQ(verdictOn(tray(8), 0), "sound");
  EXPECT_EQ(verdictOn(tray(8.1), 0), "the wall came out too thin");
  EXPECT_EQ(verdictOn(tray(7.9), 0), "the wall came out too thick");
}

TEST(WallCheck, CatchesAMissingCavity) { EXPECT_EQ(verdictOn({}), "the wall came out too thick"); }

}  // namespace
}  // namespace scallop::shelling
