#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

TEST_F(Cli, RefusesAFileItCannotRead) {
  folder.write("out.step", "precious");
  folder.write("empty.step", "");
  folder.write("cut.step", contentOf(folder / "box.step").substr(0, 5000));
  const auto expectUnreadable = [&](const std::string& name, const std::string& cause) {
    expectRefusal({"shell", name, "-o", "out.step", "-t", "2"}, 2, "unreadable_input", cause);
  };
  expectUnreadable("absent.step", "absent.step: there is no such file");
  expectUnreadable("latin\xe9.step", "no such file");
  expectUnreadable("empty.step", "the file is empty");
  expectUnreadable("cut.step", "cut off");
}

TEST_F(Cli, RefusesBadOptions) {
  folder.write("out.step", "precious");
  const auto expectInvalid = [&](Words options, const std::string& cause) {
    options.insert(options.begin(), {"shell", "box.step", "-o", "out.step"});
    expectRefusal(options, 2, "invalid_argument", cause);
  };
  expectInvalid({"-t", "0"}, "thickness must be above 0");
  expectInvalid({"-t", "-2"}, "thickness must be above 0");
  expectInvalid({"-t", "thin"}, "thickness must be a number");
  expectInvalid({"-t", "nan"}, "thickness must be a number");
  expectInvalid({"-t", "1,5"}, "no comma");
  expectInvalid({}, "--thickness is required");
  expectInvalid({"-t", "2", "-t", "3"}, "twice");
  expectInvalid({"-t", "2", "--open", "7"}, "matches no face");
  expectInvalid({"-t", "2", "--open", "@30,20,15"}, "matches no face");
  expectInvalid({"-t", "2", "--face-thickness", "3"}, "FACES=T");
  expectInvalid({"-t", "2", "--face-thickness", "3=-1"}, "0 or more");
  expectInvalid({"-t", "2", "--join", "bevel"}, "sharp or round");
  expectInvalid({"-t", "2", "--inward"}, "--inward");
  expectRefusal({"offset", "box.step", "-o", "out.step", "-d", "0"}, 2, "invalid_argument", "distance must be");
  expectRefusal({"hollow", "box.step"}, 2, "invalid_argument", "no command 'hollow'");
}

TEST_F(Cli, NamesTheFacesAndThePointOfAFailure) {
  const auto error = expectRefusal({"info", "box.step", "--faces", "@0,20,30"}, 2, "invalid_argument", "faces meet");
  EXPECT_EQ(error.at("faces"), nlohmann::json({1, 6}));
  EXPECT_EQ(error.at("point"), nlohmann::json({0, 20, 30}));
}

TEST_F(Cli, RefusesAnOutputItCannotWrite) {
  expectRefusal({"shell", "box.step", "-o", "out.dwg", "-t", "2"}, 2, "unwritable_output", "must end in");
  expectRefusal({"shell", "box.step", "-o", "no/out.step", "-t", "2"}, 2, "unwritable_output", "folder");
}

TEST_F(Cli, RefusesToShellAnOpenSurface) {
  exchange::writeShape(looseFaces(block(1, 1, 1)).front(), folder / "sheet.step");
  expectRefusal({"shell", "sheet.step", "-o", "out.step", "-t", "2"}, 1, "not_a_solid", "do not close");
}

TEST_F(Cli, KeepsItsInputWhenAWriteOverItFailsMidway) {
  const auto before = folder.snapshot();
  const Finished finished =
      runProgram({"sh", "-c", "ulimit -f 4; exec \"$0\" shell box.step -o box.step -t 2", SCALLOP_BIN_DIR "/scallop"},
                 folder.path());
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err, HasSubstr("cannot write box.step"));
  EXPECT_TRUE(folder.snapshot() == before);
}

TEST_F(Cli, NamesItsMissingModuleAndStillReadsStep) {
  const std::string alone = "mkdir -p bin; cp \"$0/scallop\" bin; bin/scallop shell box.step -t 2 -o ";
  EXPECT_EQ(script(alone + "a.step").status, 0);
  const Finished finished = script(alone + "a.igs");
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, testing::HasSubstr("libScallopFormats.so"));
  EXPECT_FALSE(std::filesystem::exists(folder / "a.igs"));
}

}  // namespace
}  // namespace scallop::test
