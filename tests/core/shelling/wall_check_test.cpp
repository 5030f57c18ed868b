// The check must be able to fail.
#include "core/shelling/wall_check.h"

#include <gtest/gtest.h>

namespace scallop::shelling {
namespace {

std::vector<Triangle> cube(double half, bool hollow) {
  std::vector<Triangle> mesh;
  const std::array<Vec3, 3> axes{Vec3{half, 0, 0}, Vec3{0, half, 0}, Vec3{0, 0, half}};
  for (int face = 0; face < 6; ++face) {
    const double side = face < 3 ? 1 : -1;
    const Vec3 centre = axes[face % 3] * side, u = axes[(face + 1) % 3] * (hollow ? -side : side),
               v = axes[(face + 2) % 3];
    mesh.push_back({centre - u - v, centre + u - v, centre + u + v, face});
    mesh.push_back({centre - u - v, centre + u + v, centre - u + v, face});
  }
  return mesh;
}

std::string verdictOn(const std::vector<Triangle>& cavity) {
  const Request request{Request::Goal::wall, false, false, std::vector<double>(6, 2.0)};
  const Part noJoins;
  const Leeway none(PartIndex(noJoins, request, Tolerances(2)), request, {});
  const std::vector<Triangle> part = cube(10, false);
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

TEST(WallCheck, CatchesAMissingCavity) { EXPECT_EQ(verdictOn({}), "the wall came out too thick"); }

}  // namespace
}  // namespace scallop::shelling
