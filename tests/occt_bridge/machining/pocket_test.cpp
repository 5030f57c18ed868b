#include <gmock/gmock.h>
#include <scallop/pocket.h>

#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <set>

#include "core/machining/toolpath/pass.h"
#include "occt_bridge/query/measures.h"
#include "tests/support/rs274.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using toolpath::vecOf;

constexpr double kTolerance = 0.01;

TopoDS_Shape with(const TopoDS_Shape& a, const TopoDS_Shape& b) { return BRepAlgoAPI_Fuse(a, b).Shape(); }
// A block of 60 x 40 x 10, with a pocket of 50 x 30 down to 3, round an island of radius 5.
TopoDS_Shape islandPocket() {
  return cut(block(60, 40, 10), cut(block(50, 30, 10, {5, 5, 3}), rod(5, 20, {30, 20, 0})));
}

PocketOptions flatTool(double diameter, double stepdown = 10) {
  PocketOptions options;
  options.machining.tool = {ToolShape::flat, diameter};
  options.stepdown = stepdown;
  return options;
}

ToolPath pathOf(const TopoDS_Shape& shape, const PocketOptions& options) {
  const MachiningResult result = pocket(shape, options);
  EXPECT_FALSE(result.failure) << result.failure->message;
  return result.path;
}

template <class Visit>
void eachMove(const ToolPath& path, Visit visit) {
  Vec3 at = vecOf(path.start);
  for (const Move& move : path.moves) {
    visit(at, move);
    at = vecOf(move.to);
  }
}

std::vector<double> cutHeights(const ToolPath& path) {
  std::vector<double> heights;
  for (const Move& move : path.moves) {
    const double z = std::round(move.to[2] * 1e5) / 1e5;
    if (move.kind == MoveKind::cut && (heights.empty() || heights.back() != z)) heights.push_back(z);
  }
  return heights;
}

// Mills a grid of stock heights, and fails the test if a rapid meets any.
class Mill {
 public:
  Mill(const ToolPath& path, const Box2& plan, double top)
      : plan_(plan), columns_(static_cast<int>(plan.size().x / kCell)), radius_(path.tool.diameter / 2) {
    heights_.assign(columns_ * static_cast<size_t>(plan.size().y / kCell), top);
    eachMove(path, [&](Vec3 from, const Move& move) {
      toolpath::Polyline points;
      toolpath::segmentOf(move).sample(from, kTolerance / 4, points);
      for (const Vec3& to : points) {
        if (std::min(from.z, to.z) < top) sweep(from, to, move.kind == MoveKind::rapid);
        from = to;
      }
    });
  }

  // `range` gives the least and the greatest height that may be left at a point.
  testing::AssertionResult leaves(const std::function<std::pair<double, double>(Vec2)>& range) const {
    for (size_t i = 0; i < heights_.size(); ++i) {
      const Vec2 p = pointOf(i);
      const auto [least, most] = range(p);
      if (heights_[i] < least - kTolerance || heights_[i] > most + kTolerance) {
        return testing::AssertionFailure() << heights_[i] << " is left at " << p.x << ", " << p.y;
      }
    }
    return testing::AssertionSuccess();
  }

 private:
  static constexpr double kCell = 0.4;

  Vec2 pointOf(size_t i) const {
    const size_t row = i / columns_;
    return plan_.low + Vec2{static_cast<double>(i % columns_) + 0.37, static_cast<double>(row) + 0.41} * kCell;
  }

  void sweep(const Vec3& from, const Vec3& to, bool rapid) {
    const auto span = [&](int axis, int count) {
      const double low = std::min(from[axis], to[axis]) - radius_, high = std::max(from[axis], to[axis]) + radius_;
      return std::pair(std::max(0, static_cast<int>((low - plan_.low[axis]) / kCell)),
                       std::min(count - 1, static_cast<int>((high - plan_.low[axis]) / kCell)));
    };
    const auto [left, right] = span(0, columns_);
    const auto [near, far] = span(1, static_cast<int>(heights_.size()) / columns_);
    const double lowest = std::min(from.z, to.z);
    for (int row = near; row <= far; ++row) {
      for (int i = row * columns_ + left; i <= row * columns_ + right; ++i) {
        if (heights_[i] <= lowest) continue;
        const double gap = distanceToSegment(lifted(pointOf(i)), lifted(flat(from)), lifted(flat(to)));
        if (gap > radius_ - kTolerance) continue;
        ASSERT_FALSE(rapid && heights_[i] > lowest + kTolerance) << "a rapid meets stock at " << to.x << ", " << to.y;
        heights_[i] = lowest;
      }
    }
  }

  Box2 plan_;
  int columns_;
  double radius_;
  std::vector<double> heights_;
};

double gapTo(const Box2& box, Vec2 p) { return distance(p, box.clamp(p)); }

// Exactly `inside` where the signed distance is below 0, and `outside` where it is above.
std::pair<double, double> step(double signedDistance, double inside, double outside) {
  if (std::abs(signedDistance) < 2 * kTolerance) return std::minmax(inside, outside);
  return signedDistance < 0 ? std::pair(inside, inside) : std::pair(outside, outside);
}

TEST(Pocket, LeavesNoWedgeAtWideStepoversAndNoLinkCrossesTheIsland) {
  for (const PocketStrategy strategy : {PocketStrategy::offsets, PocketStrategy::subpockets}) {
    for (const double stepover : {1.8, 2.8, 3.8}) {
      PocketOptions options = flatTool(4);
      options.strategy = strategy;
      options.stepover = stepover;
      EXPECT_TRUE(Mill(pathOf(islandPocket(), options), {{0, 0}, {60, 40}}, 10).leaves([](Vec2 p) {
        return step(std::max(gapTo({{7, 7}, {53, 33}}, p) - 2, 5 - distance(p, {30, 20})), 3, 10);
      })) << stepover;
    }
  }
}

TEST(Pocket, EndsOnTheFloorWhenTheDepthIsNoMultipleOfTheStepdown) {
  EXPECT_THAT(cutHeights(pathOf(islandPocket(), flatTool(6, 2))), ElementsAre(8.25, 6.5, 4.75, 3));
}

TEST(Pocket, FinishesOnePocketBeforeTheNextAndSkipsTheOthersFloor) {
  const TopoDS_Shape part = cut(cut(block(60, 30, 10), block(20, 20, 9, {5, 5, 6})), block(20, 20, 9, {35, 5, 2}));
  EXPECT_THAT(cutHeights(pathOf(part, flatTool(6, 2))),
              testing::AnyOf(ElementsAre(8, 6, 8, 6, 4, 2), ElementsAre(8, 6, 4, 2, 8, 6)));
  EXPECT_THAT(cutHeights(pathOf(part, flatTool(6, 8))), testing::UnorderedElementsAre(6, 2));
}

TEST(Pocket, CutsWallsAndIslandsInOneDirectionWithExactArcs) {
  for (const double sense : {1.0, -1.0}) {
    PocketOptions options = flatTool(6);
    if (sense < 0) options.machining.direction = CutDirection::conventional;
    double roundIsland = 0, alongNearWall = 0;
    eachMove(pathOf(islandPocket(), options), [&](const Vec3& from, const Move& move) {
      if (move.kind != MoveKind::cut) return;
      const Vec2 centre = flat(vecOf(move.centre));
      if (distance(centre, {30, 20}) < 1e-6 && std::abs(distance(flat(from), centre) - 8) < 1e-6)
        roundIsland += move.sweep;
      if (std::abs(from.y - 8) < 1e-6 && std::abs(move.to[1] - 8) < 1e-6) alongNearWall += move.to[0] - from.x;
    });
    // A clockwise spindle climbs with the material on its right.
    EXPECT_NEAR(roundIsland, -sense * 2 * kPi, 1e-6);
    EXPECT_NEAR(alongNearWall, sense * 44, 1e-5);
  }
}

TEST(Pocket, EntersNoSteeperThanTheRampAngle) {
  const TopoDS_Shape part = cut(islandPocket(), block(30, 4.2, 9, {3, 6, 1}));
  PocketOptions options = flatTool(4);
  options.rampAngle = 5;
  double ramped = 0;
  eachMove(pathOf(part, options), [&](const Vec3& from, const Move& move) {
    const double drop = from.z - move.to[2], length = toolpath::segmentOf(move).length(from);
    // The sum below shows that going straight down is only through air.
    if (drop <= 0 || length - drop < 1e-9) return;
    EXPECT_LE(drop / length, std::sin(5 * kDegree) + 1e-9);
    ramped += drop;
  });
  EXPECT_GE(ramped, 9 - 1e-6);
}

TEST(Pocket, CutsASlotExactlyAsWideAsTheTool) {
  const TopoDS_Shape straight = cut(block(50, 20, 10), block(40, 6, 9, {5, 7, 6}));
  EXPECT_TRUE(Mill(pathOf(straight, flatTool(6)), {{0, 0}, {50, 20}}, 10).leaves([](Vec2 p) {
    return step(gapTo({{8, 10}, {42, 10}}, p) - 3, 6, 10);
  }));
  const TopoDS_Shape ring = cut(block(40, 40, 10), cut(rod(16, 9, {20, 20, 6}), rod(10, 9, {20, 20, 6})));
  EXPECT_TRUE(Mill(pathOf(ring, flatTool(6)), {{0, 0}, {40, 40}}, 10).leaves([](Vec2 p) {
    return step(std::abs(distance(p, {20, 20}) - 13) - 3, 6, 10);
  }));
}

TEST(Pocket, CutsAHoleThatIsBarelyLargerThanTheToolOrJustAsLarge) {
  for (const double radius : {3.5, 3.02, 3.0}) {
    const MachiningResult result = pocket(cut(block(12, 12, 10), rod(radius, 9, {6, 6, 8})), flatTool(6));
    ASSERT_FALSE(result.failure) << radius;
    EXPECT_TRUE(Mill(result.path, {{0, 0}, {12, 12}}, 10).leaves([&](Vec2 p) {
      return step(distance(p, {6, 6}) - radius, 8, 10);
    }));
    EXPECT_EQ(result.warnings.size(), radius < 3.1 ? 1U : 0U);
  }
}

TEST(Pocket, SaysWhyNothingIsCut) {
  const auto failureOn = [](const TopoDS_Shape& shape) { return pocket(shape, flatTool(6)).failure.value(); };
  const Failure narrow = failureOn(cut(block(50, 20, 10), block(40, 5.9, 9, {5, 7, 6})));
  EXPECT_EQ(narrow.code, FailureCode::emptyResult);
  EXPECT_THAT(narrow.message, HasSubstr("the largest that fits somewhere has 5.9 mm"));
  EXPECT_THAT(failureOn(block(10, 10, 10)).message, HasSubstr("no stock can be reached"));
  EXPECT_EQ(failureOn(looseFaces(block(10, 10, 10))[5]).code, FailureCode::notASolid);
}

TEST(Pocket, WarnsOfAFloorThatItCannotReach) {
  const MachiningResult result = pocket(cut(islandPocket(), rod(2, 9, {30, 20, 8})), flatTool(6));
  EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("cannot reach")));
}

TEST(Pocket, NamesEachHoleAndSlotThatItSkips) {
  // Through the island and through the floor, and a slot in from the side.
  const TopoDS_Shape holed = cut(cut(islandPocket(), rod(3.1, 30, {30, 20, -1})), rod(1, 30, {12, 12, -1}));
  PocketOptions options = flatTool(6, 2);
  options.machining.leave = 0.3;
  EXPECT_THAT(pocket(holed, options).warnings,
              ElementsAre(testing::AllOf(HasSubstr("2 holes or slots"), HasSubstr(" mm wide at X 30 Y 20 (face "),
                                         HasSubstr(" mm wide at X 12 Y 12 (face "))));
  EXPECT_THAT(pocket(cut(islandPocket(), block(4, 20, 3, {45, 0, 0})), flatTool(6)).warnings,
              ElementsAre(HasSubstr("a hole or slot, which stays solid: 4 mm wide at X 47 Y ")));
  // Corners, and the bottom of a dimple, are not holes.
  EXPECT_THAT(pocket(islandPocket(), flatTool(6)).warnings, testing::IsEmpty());
  const TopoDS_Shape dimpled = cut(islandPocket(), BRepPrimAPI_MakeSphere(gp_Pnt(14, 20, 9), 7));
  EXPECT_THAT(pocket(dimpled, flatTool(6, 0.5)).warnings, testing::Not(testing::Contains(HasSubstr("hole"))));
}

TEST(Pocket, ComesFromOutsideToABossAndKeepsOffItsOverhang) {
  const TopoDS_Shape mushroom = with(with(block(40, 40, 2), rod(3, 8, {20, 20, 0})), rod(9, 2, {20, 20, 8}));
  PocketOptions options = flatTool(6, 4);
  options.stepover = 5.7;
  const ToolPath path = pathOf(mushroom, options);
  EXPECT_TRUE(Mill(path, {{0, 0}, {40, 40}}, 10).leaves([](Vec2 p) { return step(9 - distance(p, {20, 20}), 2, 10); }));
  eachMove(path, [](const Vec3& from, const Move& move) {
    if (move.to[2] < std::min(from.z, 10.0)) {
      EXPECT_GT(gapTo({{0, 0}, {40, 40}}, flat(from)), 3);
    }
  });
}

TEST(Pocket, ZigzagClearsAnOpenStepWithoutRetracting) {
  const TopoDS_Shape part = cut(block(30, 60, 10), block(30, 70, 9, {10, -5, 6}));
  PocketOptions options = flatTool(4);
  EXPECT_GT(totalsOf(pathOf(part, options)).retractions, 5);
  options.machining.direction = CutDirection::zigzag;
  const ToolPath path = pathOf(part, options);
  EXPECT_EQ(totalsOf(path).retractions, 0);
  EXPECT_TRUE(Mill(path, {{0, 0}, {30, 60}}, 10).leaves([](Vec2 p) { return step(10 - p.x, 6, 10); }));
}

TEST(Pocket, RoughsSlopesAndBowlsLeavingStock) {
  const TopoDS_Shape cone = BRepPrimAPI_MakeCone(gp_Ax2({15, 15, 0}, gp::DZ()), 12, 2, 10).Shape();
  const TopoDS_Shape bowl = cut(block(30, 30, 10, {30, 0, 0}), BRepPrimAPI_MakeSphere({45, 15, 14}, 13).Shape());
  PocketOptions options = flatTool(4, 1);
  options.machining.leave = 0.5;
  EXPECT_TRUE(Mill(pathOf(group({cone, bowl}), options), {{0, 0}, {60, 30}}, 10).leaves([](Vec2 p) {
    const auto onCone = [](double r) { return std::clamp(12 - r, 0.0, 10.0); };
    const auto inBowl = [](double r) { return r < 13 ? std::min(10.0, 14 - std::sqrt(169 - r * r)) : 10; };
    const auto stock = [](double height) { return height > 0 ? std::min(10.0, height + 0.5) : 0; };
    const double toCone = distance(p, {15, 15}), toBowl = distance(p, {45, 15});
    // The stock's sides touch the cone, and a tool that covers a point may have to stand nearer the bowl's middle.
    if (p.x < 3 || p.x > 25) {
      return p.x < 30 ? std::pair(0.0, 10.0)
                      : std::pair(stock(inBowl(toBowl + 0.48)), stock(inBowl(std::max(toBowl, 2.0) + 0.52)) + 1);
    }
    return std::pair(stock(onCone(toCone - 0.48)), stock(onCone(toCone - 0.52)) + 1);
  }));
}

TEST(Pocket, FacesOversizeStock) {
  PocketOptions options = flatTool(8, 1);
  options.stockMargin = 2;
  options.machining.floor = 4;
  EXPECT_TRUE(Mill(pathOf(block(20, 20, 5), options), {{-2, -2}, {22, 22}}, 7).leaves([](Vec2 p) {
    return step(std::max(std::abs(p.x - 10), std::abs(p.y - 10)) - 10, 5, 4);
  }));
}

TopoDS_Face levelFace(const TopoDS_Shape& shape, double height) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const Bnd_Box box = query::tightBounds(faces.Current());
    if (box.CornerMin().Z() > height - 0.1 && box.CornerMax().Z() < height + 0.1) return TopoDS::Face(faces.Current());
  }
  return {};
}

TEST(Pocket, KeepsToTheChosenFloorsEvenALedgeNarrowerThanTheTool) {
  const TopoDS_Shape part = cut(cut(block(50, 30, 10), block(20, 20, 9, {5, 5, 6})), block(9, 40, 9, {48, -5, 4}));
  PocketOptions options = flatTool(6, 3);
  options.faces = {levelFace(part, 4)};
  EXPECT_TRUE(Mill(pathOf(part, options), {{0, 0}, {50, 30}}, 10).leaves([](Vec2 p) { return step(48 - p.x, 4, 10); }));
  options.faces = {levelFace(part, 6)};
  EXPECT_TRUE(Mill(pathOf(part, options), {{0, 0}, {50, 30}}, 10).leaves([](Vec2 p) {
    return step(gapTo({{8, 8}, {22, 22}}, p) - 3, 6, 10);
  }));
  options.faces = {levelFace(part, 0)};
  EXPECT_THAT(pocket(part, options).failure.value().message, HasSubstr("no floor"));
}

TEST(Pocket, WorksFromAnotherSide) {
  PocketOptions options = flatTool(6);
  options.machining.setup.up = {0, 0, -1};
  EXPECT_THAT(cutHeights(pathOf(cut(block(30, 30, 10), block(20, 20, 4, {5, 5, 0})), options)), ElementsAre(-4));
}

TEST(Pocket, RefusesOptionsOutOfRange) {
  const auto refuses = [](const std::function<void(PocketOptions&)>& change) {
    PocketOptions options = flatTool(6);
    change(options);
    return pocket(block(9, 9, 9), options).failure.value().code == FailureCode::invalidArgument;
  };
  EXPECT_FALSE(refuses([](PocketOptions& o) { o.stepover = 5.7; }));
  EXPECT_TRUE(refuses([](PocketOptions& o) { o.stepover = 5.8; }));
  EXPECT_TRUE(refuses([](PocketOptions& o) { o.stepover = std::nan(""); }));
  EXPECT_TRUE(refuses([](PocketOptions& o) { o.stepdown = 1e-9; }));
  EXPECT_TRUE(refuses([](PocketOptions& o) { o.rampAngle = 90; }));
  EXPECT_TRUE(refuses([](PocketOptions& o) { o.stockMargin = -1; }));
  EXPECT_TRUE(refuses([](PocketOptions& o) { o.machining.tool.shape = ToolShape::ball; }));
}

TEST(Pocket, IsFollowedByLinuxCnc) {
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  PocketOptions options = flatTool(6, 4);
  options.stepover = 5.7;
  EXPECT_TRUE(rs274Follows(pathOf(cut(islandPocket(), rod(3.2, 9, {15, 15, 0})), options)));
}

}  // namespace
}  // namespace scallop::test
