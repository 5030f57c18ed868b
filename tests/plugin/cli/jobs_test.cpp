// How jobs are run: batches, threads, time limits, signals and the terminal.
#include <BRepPrimAPI_MakeTorus.hxx>

#include <csignal>

#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class Batch : public Cli {
 protected:
  Batch() {
    exchange::writeShape(block(10, 10, 10), folder / "small cube.step");
    folder.write("cut.step", contentOf(folder / "box.step").substr(0, 5000));
  }

  static std::map<std::string, nlohmann::json> byInput(const Finished& finished) {
    std::map<std::string, nlohmann::json> answers;
    for (const nlohmann::json& line : linesOf(finished.out)) answers[line.at("input")] = line;
    return answers;
  }

  // The sealed shells of wall 2, and nothing else, are in out/.
  void expectShells(const Finished& finished) const {
    const auto answers = byInput(finished);
    ASSERT_EQ(answers.size(), 3) << finished.err;
    EXPECT_EQ(answers.at("cut.step").at("status"), 2);
    EXPECT_EQ(answers.at("cut.step").at("error").at("code"), "unreadable_input");
    EXPECT_EQ(answers.at("box.step").at("output"), "out/box.step");
    EXPECT_NEAR(answers.at("box.step").at("volume"), 60 * 40 * 30 - 56 * 36 * 26, 1e-6);
    EXPECT_NEAR(answer({"info", "out/small cube.step"}).at("volume"), 1000 - 216, 1e-6);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder / "out"), {}), 2);
  }
};

TEST_F(Batch, GoesOnAfterAFailure) {
  for (const std::string jobs : {"1", "3"}) {
    const Finished finished = script("rm -rf out; scallop shell *.step -o out -t 2 --json --jobs " + jobs);
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.err, HasSubstr("1 of 3 files failed"));
    expectShells(finished);
  }
}

// As docs/batches.md gives it.
TEST_F(Batch, RunsUnderGnuParallel) {
  const Finished finished = script("HOME=$PWD parallel scallop shell {} -o out/ -t 2 --json --threads 1 ::: *.step");
  EXPECT_EQ(finished.status, 1);
  expectShells(finished);
}

TEST_F(Batch, SkipsWhatIsFinishedOnRequest) {
  script("scallop shell *.step -o out -t 2; touch -d '1 hour ago' out/box.step");
  const auto answers = byInput(script("scallop shell *.step -o out -t 2 --json --skip-finished"));
  EXPECT_EQ(answers.at("small cube.step").at("skipped"), true);
  EXPECT_TRUE(answers.at("box.step").contains("volume"));
  EXPECT_TRUE(answers.at("cut.step").contains("error"));
}

TEST_F(Batch, NamesItsResultsAfterTheInputs) {
  ASSERT_EQ(script("gzip box.step && scallop shell box.step.gz -o out/ -t 2 --format stl").status, 0);
  EXPECT_EQ(answer({"info", "out/box.stl"}).at("format"), "STL");
}

TEST_F(Batch, LetsNoResultReplaceAnInputOrAnother) {
  fs::copy_file(folder / "box.step", folder / "box.stp");
  expectRefusal({"shell", "box.step", "cut.step", "-o", ".", "-t", "2"}, 2, "invalid_argument", "would be replaced");
  expectRefusal({"shell", "box.step", "box.stp", "-o", "out", "-t", "2"}, 2, "invalid_argument", "both be written");
  expectRefusal({"shell", "box.step", "cut.step", "-o", "a.step", "-t", "2"}, 2, "invalid_argument", "be a folder");
}

// A job of minutes, whose output exists already.
class LongJob : public Cli {
 protected:
  LongJob() {
    exchange::writeShape(BRepPrimAPI_MakeTorus(400, 150).Shape(), folder / "ring.brep");
    folder.write("ring.nc", "precious");
    before_ = folder.snapshot();
  }

  ~LongJob() override { EXPECT_TRUE(folder.snapshot() == before_); }

  // `action` may use $job and $worker. A shell would have its background job ignore Ctrl-C.
  Finished whileItRuns(const std::string& action) const {
    return script("env --default-signal " + command +
                  " --json & job=$!; until worker=$(cat /proc/$job/task/$job/children); [ -n \"$worker\" ]; do sleep "
                  "0.05; done; sleep 0.3; " +
                  action + "; wait $job");
  }

  const std::string command = "scallop raster ring.brep -o ring.nc --tool ball:2 --scallop 0.01 --threads 1";

 private:
  std::map<std::string, std::string> before_;
};

TEST_F(LongJob, EndsAtItsTimeout) {
  const Finished finished = script(command + " --timeout 0.3 --json");
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.out, HasSubstr(R"("code":"cancelled","message":"timed out after 0.3 s")"));
}

TEST_F(LongJob, EndsOnCtrlC) {
  const Finished finished = whileItRuns("kill -INT $job $worker");
  EXPECT_EQ(finished.status, 128 + SIGINT);
  EXPECT_THAT(finished.out, HasSubstr("interrupted"));
}

TEST_F(LongJob, LeavesNothingRunningWhenKilled) {
  const Finished finished = whileItRuns(
      "kill -KILL $job; for i in $(seq 200); do grep -qs '^State:.[RSD]' /proc/$((worker))/status || { echo gone; "
      "break; };"
      "sleep 0.1; done");
  EXPECT_EQ(finished.out, "gone\n");
}

TEST_F(LongJob, ReportsACrash) {
  for (const std::string signal : {"ABRT", "KILL"}) {
    const Finished finished = whileItRuns("kill -" + signal + " $worker");
    EXPECT_EQ(finished.status, 1);
    EXPECT_EQ(nlohmann::json::parse(finished.out).at("error").at("code"), "internal_error");
    EXPECT_THAT(finished.err, HasSubstr(signal == "KILL" ? "was killed" : "crashed"));
  }
}

TEST_F(LongJob, ShowsABarOnlyOnATerminal) {
  const std::string timed = command + " --timeout 1";
  EXPECT_THAT(script("TERM=xterm script -qc '" + timed + "' /dev/null").out,
              testing::ContainsRegex("\\[[# ]{30}\\] +[0-9]+%"));
  EXPECT_EQ(script("TERM=xterm " + timed).err, "scallop: timed out after 1 s\n");
}

TEST_F(Cli, WritesOverItsInput) {
  answer({"shell", "box.step", "-o", "box.step", "-t", "2", "--open", "+z"});
  EXPECT_NEAR(answer({"info", "box.step"}).at("volume"), 60 * 40 * 30 - 56 * 36 * 28, 1e-6);
  EXPECT_EQ(folder.snapshot().size(), 1);
}

TEST_F(Cli, LeavesAFolderThatItMayNotWriteAsItIs) {
  const auto before = folder.snapshot();
  // Root may write anywhere, unless it gives that right up.
  const Finished finished = script(
      "chmod 555 .; $([ $(id -u) = 0 ] && echo setpriv --bounding-set=-dac_override --inh-caps=-dac_override) "
      "scallop shell box.step -o box.step -t 2; status=$?; chmod 700 .; exit $status");
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err, HasSubstr("cannot write box.step: Permission denied"));
  EXPECT_TRUE(folder.snapshot() == before);
}

TEST_F(Cli, WritesTheSameOnAnyNumberOfThreads) {
  for (const std::string job :
       {"shell -o out.brep -t 0.8 --open -z", "offset -o out.brep -d 0.3",
        "pocket -o out.nc --up +x --tool flat:6 --stepdown 4", "raster -o out.nc --up +x --tool ball:6 --scallop 0.1",
        "contour -o out.nc --up +x --tool ball:6 --scallop 0.1"}) {
    const auto writtenOn = [&](const char* threads) {
      const Finished finished = script("scallop " + job + " " SCALLOP_OCCT_DATA_DIR "/step/screw.step --threads " +
                                       threads + " && cat out.* && rm out.*");
      EXPECT_EQ(finished.status, 0) << finished.err;
      return finished.out;
    };
    EXPECT_TRUE(writtenOn("1") == writtenOn("5")) << job;
  }
}

}  // namespace
}  // namespace scallop::test
