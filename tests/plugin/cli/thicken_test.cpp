#include "occt_bridge/exchange/reading/read_part.h"
#include "tests/plugin/cli/cli_fixture.h"
#include "tests/support/documents.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

TEST_F(Cli, ThickenSewsLooseFacesAndShellPointsToIt) {
  std::vector<TopoDS_Shape> faces = looseFaces(block(60, 40, 30));
  faces.pop_back();
  exchange::writeShape(group(faces), folder / "skin.step");
  const nlohmann::json tray = answer({"thicken", "skin.step", "-o", "tray.step", "-t", "2", "--side", "back"});
  EXPECT_NEAR(tray.at("volume").get<double>(), 60 * 40 * 30 - 56 * 36 * 28, 1e-6);
  EXPECT_EQ(answer({"info", "tray.step"}).at("faces"), 11);
  expectRefusal({"shell", "skin.step", "-o", "out.step", "-t", "2"}, 1, "not_a_solid", "thicken");
}

TEST_F(Cli, ThickenWritesTheNewSolidAloneWithItsNameAndColour) {
  exchange::writeDocument(rig(), folder / "rig.step");
  EXPECT_EQ(answer({"thicken", "rig.step", "-o", "lid.step", "-t", "2", "--faces", "6"}).at("solids"), 1);
  const exchange::Part lid = exchange::readPart(folder / "lid.step");
  EXPECT_THAT(treeOf(lid.document), testing::AllOf(HasSubstr("Base"), testing::Not(HasSubstr("Peg"))));
  EXPECT_NEAR(areaColoured(lid.document, "#FF0000"), 2 * 60 * 40 + 2 * (60 + 40) * 2, 1e-6);
}

TEST_F(Cli, TheBumpySurfacesThickenToEachSide) {
  for (const char* name : {"/slicing_surface_1.step", "/slicing_surface_2.step"}) {
    const std::string file = SCALLOP_FIXTURES_DIR + std::string(name);
    const double area = answer({"info", file}).at("area");
    // The mean curvature changes each side's volume by a little, and by as much the other way on the other side.
    double sum = 0;
    for (const char* side : {"front", "back"})
      sum += answer({"thicken", file, "-o", "out.step", "-t", "0.1", "--side", side}).at("volume").get<double>();
    EXPECT_NEAR(sum, 0.2 * area, 1e-3 * sum);
  }
}

TEST_F(Cli, AShellIsCentredOrOutwardAndNotBoth) {
  const nlohmann::json tray = answer({"shell", "box.step", "-o", "tray.step", "-t", "2", "--centred", "--open", "+z"});
  EXPECT_NEAR(tray.at("volume").get<double>(), 62 * 42 * 31 - 58 * 38 * 29, 1e-6);
  expectRefusal({"shell", "box.step", "-o", "out.step", "-t", "2", "--centred", "--outward"}, 2, "invalid_argument",
                "not both");
}

}  // namespace
}  // namespace scallop::test
