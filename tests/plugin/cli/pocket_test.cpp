// The commands that the Voronoi diagram serves.
#include <BRepAlgoAPI_Cut.hxx>
#include <TopExp_Explorer.hxx>

#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class Pockets : public Cli {
 protected:
  Pockets() {
    exchange::writeShape(BRepAlgoAPI_Cut(block(60, 40, 10), block(18, 18, 9, {5, 5, 6})).Shape(), folder / "tray.step");
  }
};

TEST_F(Pockets, PocketWritesAProgramAndItsFigures) {
  const json result = answer({"pocket", "tray.step", "-o", "a.ngc", "--tool", "flat:6", "--stepover", "2.5",
                              "--stepdown", "2", "--strategy", "subpockets", "--faces", "@10,10,6"});
  // Squares of 12, 7 and 2 at each of two levels.
  EXPECT_EQ(result.at("paths"), 6);
  EXPECT_NEAR(result.at("path_length"), 2 * 4 * (12 + 7 + 2), 1e-4);
  EXPECT_EQ(result.at("retractions"), 0);
  EXPECT_THAT(contentOf(folder / "a.ngc"), HasSubstr("\nG3 "));
}

TEST_F(Pockets, AFeedWithoutAUnitInAProgramInInchesDrawsAWarning) {
  const auto warningsAt = [&](const std::string& feed) {
    return answer({"pocket", "tray.step", "-o", "a.ngc", "--tool", "flat:6", "--units", "in", "--feed", feed,
                   "--work-offset", "G55"})
        .at("warnings")
        .get<Words>();
  };
  EXPECT_THAT(warningsAt("40"), testing::ElementsAre(HasSubstr("feed 40 means 40 mm a minute")));
  EXPECT_THAT(warningsAt("40in"), testing::IsEmpty());
  EXPECT_THAT(warningsAt("900mm"), testing::IsEmpty());
  EXPECT_THAT(contentOf(folder / "a.ngc"), HasSubstr("\nG55\n"));
}

TEST_F(Pockets, PocketRefusesWithACause) {
  expectRefusal({"pocket", "tray.step", "-o", "a.ngc", "--tool", "flat:20"}, 1, "empty_result", "has 18 mm");
  expectRefusal({"pocket", "tray.step", "-o", "a.ngc", "--tool", "ball:6"}, 2, "invalid_argument", "flat tool");
  expectRefusal({"pocket", "tray.step", "-o", "a.ngc", "--tool", "flat:6", "--stepover", "6"}, 2, "invalid_argument",
                "95%");
  expectRefusal({"pocket", "tray.step", "-o", "a.ngc", "--tool", "flat:6", "--faces", "-x"}, 2, "invalid_argument",
                "no floor");
}

TEST_F(Pockets, OffsetTakesAFaceAWireOrAFaceOfASolid) {
  const TopoDS_Shape top = looseFaces(block(60, 40, 30))[5];
  exchange::writeShape(top, folder / "face.step");
  exchange::writeShape(TopExp_Explorer(top, TopAbs_WIRE).Current(), folder / "wire.step");
  exchange::writeShape(TopExp_Explorer(top, TopAbs_WIRE).Current(), folder / "wire.iges");
  for (const std::string input : {"face.step", "wire.step", "wire.iges"}) {
    EXPECT_NEAR(answer({"offset", input, "-o", "grown.step", "-d", "1"}).at("area"), 2600 + M_PI, 1e-5);
    EXPECT_NEAR(answer({"offset", "grown.step", "-o", "back.brep", "-d", "-3"}).at("area"), 56 * 36, 1e-4);
  }
  EXPECT_NEAR(answer({"offset", "box.step", "-o", "a.brep", "-d", "1", "--faces", "+x", "--join", "sharp"}).at("area"),
              42 * 32, 1e-4);
  expectRefusal({"offset", "face.step", "-o", "a.step", "-d", "-20"}, 1, "empty_result", "nothing is left");
  expectRefusal({"offset", "box.step", "-o", "a.step", "-d", "1", "--faces", "1,3"}, 2, "invalid_argument",
                "one plane");
}

TEST_F(Pockets, SkeletonWritesCurvesOrAPlot) {
  const json result = answer({"skeleton", "box.step", "--faces", "+z", "-o", "axis.step"});
  EXPECT_NEAR(result.at("length"), 20 + 80 * std::sqrt(2.0), 1e-4);
  EXPECT_NEAR(result.at("mountains").at(0).at("point").at(2), 30, 1e-6);
  answer({"skeleton", "tray.step", "--faces", "+z", "-o", "axis.svg"});
  EXPECT_THAT(contentOf(folder / "axis.svg"), HasSubstr("class=\"valley\""));
  expectRefusal({"skeleton", "box.step", "-o", "axis.svg"}, 2, "invalid_argument", "choose a flat face");
}

}  // namespace
}  // namespace scallop::test
