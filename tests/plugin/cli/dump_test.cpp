// Seeing the stages of shelling, and its remedies, from the command line.
#include <fstream>

#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/measures.h"
#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

using Dump = Cli;

TEST_F(Dump, WritesEachStageAndAReport) {
  const nlohmann::json result = answer({"shell", "box.step", "-o", "a.step", "-t", "2", "--dump", "stages", "--exact"});
  EXPECT_EQ(result.at("remedies"), nlohmann::json::array());
  const nlohmann::json report = nlohmann::json::parse(std::ifstream(folder.path() / "stages" / "report.json"));
  EXPECT_EQ(report.at("version"), 1);
  ASSERT_EQ(report.at("attempts").size(), 1);
  const nlohmann::json& attempt = report.at("attempts").at(0);
  EXPECT_EQ(attempt.at("counts").at("sheets"), 6);
  EXPECT_EQ(attempt.at("counts").at("edges"), 12);
  EXPECT_TRUE(attempt.at("defect").is_null());
  EXPECT_GT(attempt.at("seconds").at("traces"), 0);
  EXPECT_EQ(attempt.at("files").size(), 4);
  for (const std::string file : attempt.at("files"))
    EXPECT_GT(std::filesystem::file_size(folder.path() / "stages" / file), 0);
  const TopoDS_Shape sheets = exchange::readPart(folder.path() / "stages" / "attempt-01" / "1-sheets.xbf").shape;
  EXPECT_EQ(query::facesOf(sheets).size(), 6);
}

TEST_F(Dump, AFolderThatCannotBeMadeIsAnError) {
  const Finished finished = run({"offset", "box.step", "-o", "a.step", "-d", "2", "--dump", "box.step/stages"});
  EXPECT_NE(finished.status, 0);
  EXPECT_THAT(finished.err, testing::HasSubstr("box.step/stages"));
  EXPECT_FALSE(std::filesystem::exists(folder / "a.step"));
}

}  // namespace
}  // namespace scallop::test
