// What the plugin promises the process that it lives in.
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_ProgressIndicator.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <UnitsMethods.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>

#include <cfenv>
#include <csignal>
#include <future>
#include <sstream>

#include "tests/host/host_fixture.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

std::vector<host::Request> everyOperation() {
  return {{"skeleton", {{"faces", "6"}}},
          {"gauss", {{"faces", "2,6"}}},
          {"pocket", {{"tool", "flat:10"}, {"stepdown", "10"}}},
          {"contour", {{"tool", "ball:6"}, {"spacing", "5"}, {"faces", "12"}, {"tolerance", "0.1"}}},
          {"raster", {{"tool", "ball:6"}, {"stepover", "5"}, {"tolerance", "0.1"}}},
          {"probe", {{"tool", "ball:3"}, {"plane", "0,1,0,8"}}},
          {"verify", {{"tool", "ball:3"}, {"program", "G21 G90 G0 X0 Y0 Z60\nG1 X9 F100\nM2\n"}, {"tolerance", "0.1"}}},
          {"offset", {{"distance", "1"}, {"join", "round"}}},
          {"shell", {{"thickness", "2"}}}};
}

// Runs every operation, saves and reads back, and returns all that came of it.
std::string transcriptOf(const host::Plugin& plugin, const Handle(TDocStd_Document) & document) {
  std::ostringstream text;
  text.precision(17);
  for (const host::Request& request : everyOperation()) {
    const host::Outcome outcome = plugin.run(document, request);
    EXPECT_FALSE(outcome.failure) << request.operation << ": " << outcome.failure->message;
    for (const auto& [key, numbers] : outcome.figures) {
      for (const double number : numbers) text << key << ' ' << number << '\n';
    }
    for (const auto& file : outcome.files) text << file.second;
  }
  const ScratchFolder folder;
  EXPECT_FALSE(plugin.write(document, folder / "out.step"));
  const Handle(TDocStd_Document) back = plugin.read(folder / "out.step").document;
  if (!back.IsNull()) text << treeOf(back) << query::volume(document::shapeOf(back));
  return text.str();
}

std::string globalState() {
  std::ostringstream text;
  for (const int signal : {SIGSEGV, SIGFPE, SIGINT, SIGILL, SIGBUS, SIGHUP, SIGTERM, SIGPIPE}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    text << reinterpret_cast<void*>(action.sa_handler) << '\n';
  }
  for (const char* name : {"xstep.cascade.unit", "write.step.unit", "write.step.schema", "read.precision.mode",
                           "write.stepcaf.subshapes.name"}) {
    text << Interface_Static::CVal(name) << '\n';
  }
  for (const Handle(Message_Printer) & printer : Message::DefaultMessenger()->Printers()) {
    text << printer->GetTraceLevel() << '\n';
  }
  text << UnitsMethods::GetCasCadeLengthUnit() << ' ' << XSAlgo::AlgoContainer().get() << ' ' << fegetexcept() << ' '
       << OSD_Environment("CSF_PluginUserDefaults").Value();
  return text.str();
}

class Indicator : public Message_ProgressIndicator {
 public:
  explicit Indicator(double cancelAt) : cancelAt_(cancelAt) {}

  Standard_Boolean UserBreak() override { return furthest >= cancelAt_; }
  void Show(const Message_ProgressScope& /*scope*/, Standard_Boolean /*force*/) override { furthest = GetPosition(); }

  std::atomic<double> furthest = 0;

 private:
  double cancelAt_;
};

TEST_F(Host, PrintsNothingAndLeavesGlobalStateAlone) {
  STEPCAFControl_Controller::Init();
  Interface_Static::SetCVal("xstep.cascade.unit", "M");
  Interface_Static::SetCVal("write.step.schema", "AP203");
  const std::string before = globalState();
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  transcriptOf(*host::load(SCALLOP_PLUGIN_DIR), document);
  const std::string out = testing::internal::GetCapturedStdout(), err = testing::internal::GetCapturedStderr();
  EXPECT_EQ(out + err, "");
  EXPECT_EQ(globalState(), before);
}

TEST_F(Host, TwoThreadsOnTwoDocumentsGetTheResultsOfOne) {
  const Document first = undoable(rig()), second = undoable(rig(10));
  auto one = std::async(std::launch::async, [&] { return transcriptOf(*plugin, first); });
  auto other = std::async(std::launch::async, [&] { return transcriptOf(*plugin, second); });
  const std::string together = one.get() + other.get();
  const std::string alone = transcriptOf(*plugin, undoable(rig())) + transcriptOf(*plugin, undoable(rig(10)));
  const auto same =
      std::mismatch(together.begin(), together.end(), alone.begin(), alone.end()).first - together.begin();
  const std::size_t from = std::max<std::ptrdiff_t>(same - 100, 0);
  EXPECT_EQ(together.substr(from, 200), alone.substr(from, 200));
}

TEST_F(Host, ProgressReachesItsEnd) {
  for (const host::Request& request : everyOperation()) {
    const opencascade::handle<Indicator> indicator = new Indicator(2);
    EXPECT_FALSE(plugin->run(document, request, indicator->Start()).failure);
    EXPECT_NEAR(indicator->furthest, 1, 1e-6) << request.operation;
  }
}

TEST_F(Host, ACancelledOperationChangesNothing) {
  for (const host::Request& request : everyOperation()) {
    for (const double position : {0.0, 0.3, 0.99}) {
      SCOPED_TRACE(request.operation + " at " + std::to_string(position));
      const opencascade::handle<Indicator> indicator = new Indicator(position);
      const host::Outcome outcome = plugin->run(document, request, indicator->Start());
      ASSERT_TRUE(outcome.failure);
      EXPECT_EQ(outcome.failure->code, FailureCode::cancelled);
    }
  }
  EXPECT_EQ(document->GetAvailableUndos(), 0);
  EXPECT_EQ(treeOf(document), treeOf(rig()));
  EXPECT_NEAR(volumeOf(document), kBase + 2 * kPeg, 1e-6);
}

TEST(HostLoading, AnyFolderNameWillDo) {
  const ScratchFolder scratch;
  const std::filesystem::path folder = scratch / "jos\u00e9 $HOME";
  std::filesystem::create_directory_symlink(SCALLOP_PLUGIN_DIR, folder);
  EXPECT_FALSE(host::load(folder.string())->operations().empty());
}

TEST(HostLoading, AFolderWithoutThePluginIsRefused) { EXPECT_THROW(host::load("/nowhere"), Plugin_Failure); }

}  // namespace
}  // namespace scallop::test
