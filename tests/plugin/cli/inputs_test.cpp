// Files as people bring them, through the whole program.
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <random>

#include "tests/plugin/cli/cli_fixture.h"
#include "tests/support/documents.h"
#include "tests/support/text.h"

namespace scallop::test {
namespace {

using testing::AnyOf;
using testing::HasSubstr;

// 60*40*30 - 56*36*28
constexpr double kTrayVolume = 15552;

// The sanitizer needs terabytes of address space.
#ifdef __SANITIZE_ADDRESS__
const std::string kCapped = "export ASAN_OPTIONS=$ASAN_OPTIONS:hard_rss_limit_mb=1500; ulimit -t 20; scallop ";
#else
const std::string kCapped = "ulimit -d 500000; ulimit -t 20; scallop ";
#endif

TEST_F(Cli, ShellsAPackedFileWithAnyNameInAnyLocale) {
  const Finished finished = script(
      "mkdir 'pièces à faire' && gzip <box.step >'pièces à faire/Boîte 1.stpZ' && localedef -i de_DE -f ISO-8859-1 "
      "./de &&"
      "LOCPATH=. LC_ALL=de scallop shell pi*/Bo* -o 'pièces à faire/Creuse é.STEP' -t 2.0 --open +z --json");
  ASSERT_EQ(finished.status, 0) << finished.err;
  EXPECT_NEAR(nlohmann::json::parse(finished.out).at("volume"), kTrayVolume, 1e-6);
  EXPECT_NEAR(answer({"info", "pièces à faire/Creuse é.STEP"}).at("volume"), kTrayVolume, 1e-6);
}

TEST_F(Cli, MachinesAnStlFile) {
  exchange::writeShape(group({block(20, 16, 2), block(6, 6, 3, {7, 5, 2})}), folder / "boss.stl");
  exchange::writeShape(group({block(20, 16, 2), block(6, 6, 3, {7, 5, 2})}), folder / "boss.step");
  const auto info = answer({"info", "boss.stl"});
  EXPECT_EQ(info.at("triangles"), 24);
  EXPECT_NEAR(info.at("volume"), 20 * 16 * 2 + 6 * 6 * 3, 1e-6);
  answer({"raster", "boss.stl", "-o", "finish.ngc", "--tool", "ball:4", "--scallop", "0.05"});
  answer({"pocket", "boss.stl", "-o", "rough.ngc", "--tool", "flat:4"});
  for (const char* part : {"boss.stl", "boss.step"}) {
    EXPECT_EQ(answer({"verify", part, "finish.ngc", "--tool", "ball:4"}).at("gouges"), false);
    EXPECT_EQ(answer({"verify", part, "rough.ngc", "--tool", "flat:4"}).at("gouges"), false);
  }
  expectRefusal({"shell", "boss.stl", "-o", "out.step", "-t", "1"}, 2, "unreadable_input", "export the part as STEP");
}

TEST_F(Cli, VerifiesAProgramInAnyEncoding) {
  folder.write("dip.nc", "G21 G90\r\nG0 X30 Y20 Z40\r\nG1 Z29.75 F100\r\nM2\r\n\x1a");
  ASSERT_EQ(script("iconv -t UTF-16 dip.nc | gzip >dip.gz").status, 0);
  const auto result = answer({"verify", "box.step", "dip.gz", "--tool", "ball:6", "--report-only"});
  EXPECT_NEAR(result.at("depth"), 0.25, 1e-3);
  EXPECT_EQ(result.at("depth_line"), 3);
}

TEST_F(Cli, TakesTheUnitOfItsInput) {
  EXPECT_NEAR(answer({"info", "box.step", "--input-unit", "cm"}).at("volume"), 72000e3, 1e-3);
  answer({"shell", "box.step", "-o", "tray.step", "--input-unit", "cm", "-t", "2cm", "--open", "+z"});
  EXPECT_NEAR(answer({"info", "tray.step"}).at("volume"), kTrayVolume * 1e3, 1e-3);
}

TEST_F(Cli, RepairsASolidThatItCannotShellAsItIs) {
  const TopoDS_Shape solid = block(60, 40, 30);
  BRep_Tool::Surface(TopoDS::Face(TopExp_Explorer(solid, TopAbs_FACE).Current()))->Translate(gp_Vec(0.002, 0, 0));
  exchange::writeShape(solid, folder / "loose.brep");
  const auto result = answer({"shell", "loose.brep", "-o", "tray.brep", "-t", "2", "--open", "+z"});
  // One face of 1200 mm2 is 0.002 mm off its edges.
  EXPECT_NEAR(result.at("volume"), kTrayVolume, 0.002 * 1200);
  EXPECT_THAT(result.at("warnings").dump(), HasSubstr("repaired face 1,"));
  EXPECT_EQ(answer({"info", "tray.brep"}).at("valid"), true);
}

TEST_F(Cli, RefusesAWireframe) {
  exchange::writeShape(BRepBuilderAPI_MakePolygon({0, 0, 0}, {9, 0, 0}, {9, 9, 0}, {9, 9, 9}), folder / "wire.iges");
  expectRefusal({"shell", "wire.iges", "-o", "a.step", "-t", "1"}, 1, "not_a_solid", "wireframe");
  expectRefusal({"pocket", "wire.iges", "-o", "a.nc", "--tool", "flat:2"}, 1, "not_a_solid", "wireframe");
}

TEST_F(Cli, RefusesADecimalCommaByName) {
  const auto expectComma = [&](Words options) {
    options.insert(options.begin(), {"raster", "box.step", "-o", "a.nc"});
    expectRefusal(options, 2, "invalid_argument", "write a decimal point");
  };
  expectComma({"--tool", "ball:1,5", "--scallop", "0.1"});
  expectComma({"--tool", "ball:6", "--scallop", "0,1"});
  expectComma({"--tool", "ball:6", "--scallop", "0.1", "--spindle", "12,000"});
  expectComma({"--tool", "ball:6", "--scallop", "0.1", "--origin", "1,5,0,0"});
  expectComma({"--tool", "ball:6", "--scallop", "0.1", "--faces", "@10,5,30,3"});
}

TEST_F(Cli, RefusesWhatIsPastALimitInLittleTimeAndMemory) {
  const std::string step = contentOf(folder / "box.step");
  folder.write("circle.step", nestedStep(step, 3, 2, /*isCircular=*/true));
  folder.write("wide.step", nestedStep(step, 60, 2));
  exchange::writeShape(block(1, 1, 1), folder / "count.brep");
  folder.write("count.brep",
               replaced(contentOf(folder / "count.brep"), "Curves 12\n", "Curves 12\n7 0 0 3 900000000 2\n"));
  // 2 GiB of zeros, as 2048 gzip streams.
  ASSERT_EQ(
      script("truncate -s 2G huge.step; head -c 1M /dev/zero | gzip >z; for i in $(seq 11); do cat z z >y; mv y z;"
             "done; mv z bomb.stpZ")
          .status,
      0);
  for (const auto& [words, cause] :
       std::map<std::string, std::string>{{"info huge.step", "over the limit of 1024 MiB"},
                                          {"info bomb.stpZ", "unpacks to more than the limit"},
                                          {"info circle.step", "contains itself"},
                                          {"info wide.step", "parts, over the limit"},
                                          {"info count.brep", "damaged"},
                                          {"raster box.step -o a.nc --tool ball:6 --scallop 1e-9", "scallop"},
                                          {"contour box.step -o a.nc --tool ball:6 --spacing 1e-6", "at least"},
                                          {"pocket box.step -o a.nc --tool flat:6 --stepdown 1e-6", "too"}}) {
    const Finished finished = script(kCapped + words + " --json");
    EXPECT_EQ(finished.status, 2) << words;
    EXPECT_THAT(finished.out, HasSubstr(cause)) << words;
  }
}

class Corruption : public Cli, public testing::WithParamInterface<const char*> {};

std::string corrupted(std::string bytes, std::mt19937& random) {
  const auto below = [&](std::size_t count) { return random() % count; };
  const std::size_t at = below(bytes.size());
  switch (below(6)) {
    case 0:
      return bytes.substr(0, at);
    case 1:
      return bytes.erase(at, 1 + below(200));
    case 2:
      return bytes.insert(at, bytes.substr(below(bytes.size()), 1 + below(200)));
    case 3:
      for (int count = 0; count < 3; ++count) bytes[below(bytes.size())] = static_cast<char>(below(256));
      return bytes;
    default:
      // These keep the syntax, so they get past the parser.
      for (int count = 0; count < 3; ++count) {
        const std::size_t digit = bytes.find_first_of("0123456789", below(bytes.size()));
        if (digit != std::string::npos) bytes[digit] = static_cast<char>('0' + below(10));
      }
      return bytes;
  }
}

TEST_P(Corruption, NeverCrashesOrHangs) {
  constexpr int kFiles = 60;
  const std::string name = std::string("rig.") + GetParam();
  const bool isPacked = name == "rig.gz" || name == "rig.zip";
  exchange::writeDocument(rig(), folder / (isPacked ? "rig.step" : name));
  if (isPacked) script("gzip <rig.step >rig.gz; zip rig.zip rig.step");
  const std::string sound = contentOf(folder / name);
  std::mt19937 random(8);
  for (int index = 0; index < kFiles; ++index) folder.write("bad" + std::to_string(index), corrupted(sound, random));

  const Finished finished = script("ulimit -t 30; scallop info bad* --json");
  const std::vector<nlohmann::json> answers = linesOf(finished.out);
  ASSERT_EQ(answers.size(), kFiles) << finished.err;
  int refused = 0;
  for (const nlohmann::json& line : answers) {
    EXPECT_THAT(line.at("status").get<int>(), AnyOf(0, 2)) << line;
    refused += line.at("status") == 2 ? 1 : 0;
  }
  EXPECT_GT(refused, 0);
}

INSTANTIATE_TEST_SUITE_P(Of, Corruption, testing::Values("step", "iges", "brep", "xbf", "stl", "gz", "zip"),
                         [](const auto& format) { return std::string(format.param); });

}  // namespace
}  // namespace scallop::test
