#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/measures.h"
#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

// The Python package's tests cover the rest of the map, and `scallop --serve`.
TEST_F(Cli, TheFaceMapNumbersTheFacesOfTheFileThatIsWritten) {
  EXPECT_FALSE(answer({"shell", "box.step", "-o", "tray.brep", "-t", "2"}).contains("face_map"));
  const int top = answer({"info", "box.step", "--faces", "+z"})["face_list"][0]["number"];
  const int floor = answer({"info", "box.step", "--faces", "-z"})["face_list"][0]["number"];
  for (const std::string name : {"tray.brep", "tray.bbrep", "tray.xbf", "tray.step"}) {
    SCOPED_TRACE(name);
    const auto map = answer({"shell", "box.step", "-o", name, "-t", "2", "--open", "+z", "--face-map"})["face_map"];
    const std::vector<TopoDS_Face> faces = query::facesOf(exchange::readPart(folder / name).shape);
    const auto areaOf = [&](const nlohmann::json& numbers) { return query::area(faces.at(int(numbers.at(0)) - 1)); };
    ASSERT_EQ(map.size(), 6);
    EXPECT_NEAR(areaOf(map[top - 1]["kept"]), 60 * 40 - 56 * 36, 1e-6);
    EXPECT_TRUE(map[top - 1]["offsets"].empty());
    EXPECT_NEAR(areaOf(map[floor - 1]["kept"]), 60 * 40, 1e-6);
    EXPECT_NEAR(areaOf(map[floor - 1]["offsets"]), 56 * 36, 1e-6);
  }
}

}  // namespace
}  // namespace scallop::test
