// A body that has lost a face must not pass for a job done on the solid beside it.
#include <scallop/shell.h>

#include <BRep_Builder.hxx>
#include <TopoDS_Shell.hxx>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

TopoDS_Shape withoutTop(const TopoDS_Shape& box) {
  TopoDS_Shell skin;
  BRep_Builder().MakeShell(skin);
  for (const TopoDS_Face& face : query::facesNumbered(box, {1, 2, 3, 4, 5})) BRep_Builder().Add(skin, face);
  return skin;
}

using OpenBody = Cli;

TEST_F(OpenBody, IsRefusedWithItsGapUnlessASolidIsChosen) {
  const TopoDS_Shape both = group({withoutTop(block(60, 40, 30)), block(5, 5, 5, {70, 0, 0})});
  for (const char* name : {"open.step", "open.iges", "open.brep"}) {
    exchange::writeShape(both, folder / name);
    const nlohmann::json error =
        expectRefusal({"shell", name, "-o", "a.step", "-t", "1"}, 1, "not_a_solid", "is not closed");
    EXPECT_NEAR(error.at("point").at(2), 30, 1e-6);
  }
  EXPECT_NEAR(answer({"shell", "open.step", "-o", "a.step", "-t", "1", "--solid", "1"}).at("volume"), 125 - 27, 1e-6);
  OffsetOptions grow;
  grow.distance = 1;
  EXPECT_EQ(offset(both, grow).failure.value_or(Failure()).code, FailureCode::notASolid);
}

TEST_F(OpenBody, IsAlsoASmallFlatOneThatTheFileCallsASolid) {
  exchange::writeShape(group({block(60, 40, 30), solidOf(withoutTop(block(9, 9, 1, {70, 0, 0})))}), folder / "a.brep");
  expectRefusal({"shell", "a.brep", "-o", "a.step", "-t", "1"}, 1, "not_a_solid", "is not closed");
}

TEST_F(OpenBody, IsNotASheetBesideThePart) {
  exchange::writeShape(group({block(5, 5, 5), looseFaces(block(90, 90, 20))[5]}), folder / "sheet.step");
  EXPECT_NEAR(answer({"shell", "sheet.step", "-o", "a.step", "-t", "1"}).at("volume"), 125 - 27, 1e-6);
}

}  // namespace
}  // namespace scallop::test
