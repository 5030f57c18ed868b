// The installed interface to files and faces.
#include <scallop/faces.h>
#include <scallop/files.h>
#include <scallop/shell.h>

#include "tests/occt_bridge/exchange/reading_fixture.h"
#include "tests/support/documents.h"

namespace scallop {
namespace {

using testing::HasSubstr;
using Files = test::Reading;

TEST_F(Files, AreReadHealedShelledAndWritten) {
  ASSERT_FALSE(writeFile(test::group(test::looseFaces(test::block(60, 40, 30))), folder / "loose.iges").failure);
  const ReadFileResult part = readFile(folder / "loose.iges");
  ASSERT_FALSE(part.failure || part.whyNoSolid);
  EXPECT_THAT(part.warnings, testing::ElementsAre(HasSubstr("sewed 6")));
  ShellOptions options;
  options.thickness = 2;
  options.open = selectFaces(part.shape, "+z").faces;
  ASSERT_FALSE(writeFile(shell(part.shape, options).shape, folder / "tray.step").failure);
  EXPECT_NEAR(query::volume(readFile(folder / "tray.step").shape), 60 * 40 * 30 - 56 * 36 * 28, 1e-6);
}

TEST_F(Files, KeepTheTreeOfADocumentInAnotherUnit) {
  ASSERT_FALSE(writeFile(test::rig(10), folder / "rig.step").failure);
  EXPECT_EQ(test::treeOf(readFile(folder / "rig.step").document), test::treeOf(test::rig()));
}

TEST_F(Files, GiveFailuresAsValuesAndChangeNothing) {
  const TopoDS_Shape box = test::block(1, 2, 3);
  folder.write("old.step", "old");
  const auto before = folder.snapshot();
  EXPECT_EQ(readFile(folder / "missing.step").failure.value().code, FailureCode::unreadableInput);
  EXPECT_EQ(readFile(folder / "old.step", {false, false, "", -1}).failure.value().code, FailureCode::invalidArgument);
  EXPECT_EQ(writeFile(box, folder / "box.dwg").failure.value().code, FailureCode::unwritableOutput);
  EXPECT_EQ(writeFile(TopoDS_Shape(), folder / "old.step").failure.value().code, FailureCode::invalidArgument);
  // No shape of OCCT's is tighter than 1e-7.
  EXPECT_EQ(writeFile(box, folder / "old.step", {1e-9}).failure.value().code, FailureCode::checkFailed);
  EXPECT_EQ(selectFaces(box, "7").failure.value().code, FailureCode::invalidArgument);
  EXPECT_TRUE(folder.snapshot() == before);
}

// Release 0.1.0 wrote these. They hold the rig with a sealed wall of 2, and a cylinder of radius 10 and height 20 with
// the same wall, open at its top.
TEST_F(Files, OfTheFirstReleaseOpenWhole) {
  const double rig = 60 * 40 * 30 - 56 * 36 * 26 + 2 * (10 * 10 * 20 - 6 * 6 * 16);
  const double cup = M_PI * (10 * 10 * 20 - 8 * 8 * 18);
  for (const std::string extension : {"step", "iges", "brep", "xbf"}) {
    SCOPED_TRACE(extension);
    const ReadFileResult assembly = readFile(SCALLOP_FIXTURES_DIR "/released/rig." + extension);
    const ReadFileResult round = readFile(SCALLOP_FIXTURES_DIR "/released/cup." + extension);
    ASSERT_FALSE(assembly.failure || round.failure);
    // IGES holds the accent of a name in a code page.
    EXPECT_THAT(assembly.warnings, testing::Each(HasSubstr("read as Windows-1252")));
    EXPECT_EQ(assembly.warnings.size(), extension == "iges" ? 1U : 0U);
    EXPECT_THAT(round.warnings, testing::IsEmpty());
    EXPECT_TRUE(query::isValid(assembly.shape) && query::isValid(round.shape));
    EXPECT_NEAR(query::volume(assembly.shape), rig, 1e-6);
    EXPECT_NEAR(query::volume(round.shape), cup, 1e-6 * cup);
    EXPECT_EQ(query::count(assembly.shape, TopAbs_FACE), 3 * 12);
    if (extension == "brep") continue;
    EXPECT_NEAR(test::areaColoured(assembly.document, "#FF0000"), 60 * 40 + 56 * 36, 1e-6);
    if (extension == "iges") continue;
    EXPECT_EQ(test::treeOf(assembly.document), test::treeOf(test::rig()));
  }
}

}  // namespace
}  // namespace scallop
