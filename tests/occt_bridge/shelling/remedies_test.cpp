// What is done at a spot that the caller's own test rejects, and what is said of it.
#include "occt_bridge/shelling/vetted.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

// On the floor of the cavity of a cube of 10 with a wall of 1.
constexpr Vec3 kSpot{5, 4, 1};

Vetting rejectingUnless(const std::function<bool(const TopoDS_Shape&)>& passes) {
  return [passes](const SolidResult& attempt) {
    return [passes, shape = attempt.shape] { return passes(shape) ? std::vector<Vec3>() : std::vector{kSpot}; };
  };
}

bool hasBead(const TopoDS_Shape& shape) { return facesOfKind(shape, "sphere") > 0; }

TEST(Remedies, APlainResultHasNone) { EXPECT_TRUE(shell(block(10, 10, 10), inward(1)).remedies.empty()); }

TEST(Remedies, AResultThatTheCallerRejectsIsNotReturned) {
  const SolidResult result =
      shell(block(10, 10, 10), inward(1), {}, rejectingUnless([](const TopoDS_Shape&) { return false; }));
  const Failure failure = result.failure.value_or(Failure());
  EXPECT_EQ(failure.code, FailureCode::checkFailed);
  EXPECT_NE(failure.message.find("stage \"file\""), std::string::npos) << failure.message;
}

TEST(Remedies, OnlyTheFaceAtTheSpotIsThickened) {
  int offers = 0;
  const SolidResult result =
      shell(block(10, 10, 10), inward(1), {}, rejectingUnless([&](const TopoDS_Shape&) { return ++offers == 2; }));
  ASSERT_EQ(result.remedies.size(), 1);
  const Remedy& remedy = result.remedies.front();
  EXPECT_EQ(remedy.kind, RemedyKind::thickerFaces);
  EXPECT_EQ(remedy.faces, std::vector{5});
  EXPECT_GT(remedy.size, 0);
  EXPECT_TRUE(hasVolume(result, 1000 - 8 * 8 * (8 - remedy.size), 1e-9));
}

// The first bead has a radius of 0.17 thicknesses, and stands out by half of that. What was tried before it is undone.
TEST(Remedies, ASpotThatWillNotCloseGetsABeadAndAWarning) {
  const SolidResult result = shell(block(10, 10, 10), inward(1), {}, rejectingUnless(hasBead));
  const double radius = 0.17, height = radius / 2;
  EXPECT_TRUE(hasVolume(result, 1000 - 512 + M_PI * height * height * (radius - height / 3), 1e-7));
  EXPECT_EQ(result.warnings, std::vector<std::string>{"the offset does not close at 1 small spot, which beads cover; "
                                                      "the largest, 0.17 mm in radius, is at 5, 4, 1"});
  ASSERT_EQ(result.remedies.size(), 1);
  EXPECT_EQ(result.remedies.front().kind, RemedyKind::bead);
  EXPECT_EQ(result.remedies.front().point, (std::array<double, 3>{5, 4, 1}));
  EXPECT_EQ(result.remedies.front().size, radius);
}

TEST(Remedies, ABeadThatSwellsGetsNoHigher) {
  int beaded = 0;
  const auto hasThirdBead = [&](const TopoDS_Shape& shape) { return hasBead(shape) && ++beaded == 3; };
  const SolidResult result = shell(block(10, 10, 10), inward(1), {}, rejectingUnless(hasThirdBead));
  const double radius = 0.68, height = 0.085;
  EXPECT_TRUE(hasVolume(result, 1000 - 512 + M_PI * height * height * (radius - height / 3), 1e-7));
}

TEST(Remedies, AreForbiddenWhenTheWallMustBeExact) {
  ShellOptions exact = inward(1);
  exact.exact = true;
  EXPECT_TRUE(hasVolume(shell(block(10, 10, 10), exact), 488));
  EXPECT_TRUE(shell(block(10, 10, 10), exact, {}, rejectingUnless(hasBead)).failure);
}

}  // namespace
}  // namespace scallop::test
