#include "occt_bridge/exchange/writing/write_shape.h"

#include <gmock/gmock.h>

#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include <cstring>

#include "occt_bridge/document/document.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/measures.h"
#include "tests/support/refusal.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/simple_shapes.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;
using test::block;
using test::refuses;

void writeChecked(const TopoDS_Shape& solids, const fs::path& path, double maxTolerance) {
  CheckedFile(document::documentOf(solids), path, solids, maxTolerance).commit();
}

TEST(WriteShape, KeepsACylinderInEveryBrepFormat) {
  const test::ScratchFolder folder;
  for (const std::string name : {"a.step", "a.STP", "a.iges", "a.igs", "a.brep", "a.xbf"}) {
    writeChecked(BRepPrimAPI_MakeCylinder(2, 5).Shape(), folder / name, 1e-3);
    EXPECT_NEAR(query::volume(readPart(folder / name).shape), M_PI * 20, 1e-3) << name;
  }
  EXPECT_EQ(folder.snapshot().size(), 6U);
}

TEST(WriteShape, StatesEachDirectionOfABlockOnce) {
  const test::ScratchFolder folder;
  writeChecked(block(3, 4, 5), folder / "a.step", 1e-6);
  const std::string text = test::contentOf(folder / "a.step");
  int directions = 0;
  for (size_t at = 0; (at = text.find("= DIRECTION(", at)) != std::string::npos; ++at) ++directions;
  EXPECT_GE(directions, 3);
  EXPECT_LE(directions, 6);
  EXPECT_NEAR(query::volume(readPart(folder / "a.step").shape), 60, 1e-9);
}

TEST(WriteShape, GivesAnStlThatEnclosesTheVolumeAndLeavesTheShapeUnmeshed) {
  const test::ScratchFolder folder;
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(gp_Pnt(30, 0, 0), 10).Shape();
  writeShape(test::group({ball, block(10, 10, 10)}), folder / "a.stl");

  const std::string bytes = test::contentOf(folder / "a.stl");
  std::uint32_t facets = 0;
  std::memcpy(&facets, &bytes[80], sizeof facets);
  ASSERT_EQ(bytes.size(), 84 + 50 * std::size_t{facets});
  double volume = 0;
  for (std::size_t facet = 0; facet < facets; ++facet) {
    std::array<float, 9> xyz{};
    std::memcpy(xyz.data(), &bytes[84 + 50 * facet + 12], sizeof xyz);
    volume += gp_XYZ(xyz[0], xyz[1], xyz[2]).DotCross({xyz[3], xyz[4], xyz[5]}, {xyz[6], xyz[7], xyz[8]}) / 6;
  }
  EXPECT_NEAR(volume, 4000 * M_PI / 3 + 1000, 20);

  TopLoc_Location location;
  EXPECT_TRUE(BRep_Tool::Triangulation(TopoDS::Face(query::subShapes(ball, TopAbs_FACE)(1)), location).IsNull());
}

TEST(WriteShape, RefusesABadPlaceAndTouchesNothing) {
  const test::ScratchFolder folder;
  fs::create_directory(folder / "folder.step");
  const auto before = folder.snapshot();
  const auto refusesName = [&](const std::string& name, const std::string& cause) {
    return refuses([&] { writeShape(block(1, 1, 1), folder / name); }, FailureCode::unwritableOutput, cause);
  };
  EXPECT_TRUE(refusesName("a.dwg", "must end in"));
  EXPECT_TRUE(refusesName("absent/a.step", "folder does not exist"));
  EXPECT_TRUE(refusesName("folder.step", "not a file"));
  EXPECT_EQ(folder.snapshot(), before);
}

TEST(WriteShape, ReplacesTheFileBehindALinkAndKeepsItsPermissions) {
  const test::ScratchFolder folder;
  const fs::perms ownerOnly = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder.write("real.brep", "old"), ownerOnly);
  fs::create_symlink("real.brep", folder / "link.brep");
  writeShape(block(1, 2, 3), folder / "link.brep");
  EXPECT_TRUE(fs::is_symlink(folder / "link.brep"));
  EXPECT_NEAR(query::volume(readPart(folder / "real.brep").shape), 6, 1e-9);
  EXPECT_EQ(fs::status(folder / "real.brep").permissions(), ownerOnly);
}

int countIn(const std::string& text, const std::string& word) {
  int count = 0;
  for (size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++count;
  return count;
}

TEST(WriteShape, WritesOnlyTheCurvesOnFacesThatAReaderNeeds) {
  const test::ScratchFolder folder;
  const auto textOf = [&](const TopoDS_Shape& tube) {
    writeChecked(test::group({tube, block(1, 2, 3, {9, 0, 0})}), folder / "a.step", 1e-4);
    return test::contentOf(folder / "a.step");
  };
  EXPECT_EQ(countIn(textOf(test::rod(2, 5)), "= PCURVE("), 0);
  const std::string slanted = textOf(test::cut(test::rod(2, 9), test::rod(9, 9, {0, 0, 5}, {1, 0, 2})));
  // The ellipse on the tube, and both sides of its seam.
  EXPECT_EQ(countIn(slanted, "= PCURVE("), 3);
  EXPECT_EQ(countIn(slanted, "PARAMETRIC_REPRESENTATION_CONTEXT"), 1);
}

// The hole's seam is an edge of the block's side too. The ball makes the file state curves on faces.
TEST(WriteShape, KeepsASeamThatLiesInAPlane) {
  const test::ScratchFolder folder;
  const TopoDS_Shape pierced = test::cut(block(10, 10, 10), test::rod(2, 12, {8, 5, -1}));
  writeChecked(test::group({pierced, BRepPrimAPI_MakeSphere(gp_Pnt(30, 0, 0), 3).Shape()}), folder / "a.step", 1e-4);
  EXPECT_NEAR(query::volume(readPart(folder / "a.step").shape), 1000 - 40 * M_PI + 36 * M_PI, 1e-3);
}

TEST(WriteShape, StatesTheGreatestToleranceInStepUnlessItIsWide) {
  const test::ScratchFolder folder;
  const auto uncertaintyWith = [&](double tolerance) {
    const TopoDS_Shape solid = block(9, 9, 9);
    BRep_Builder().UpdateVertex(TopoDS::Vertex(query::subShapes(solid, TopAbs_VERTEX)(1)), tolerance);
    writeShape(solid, folder / "a.step");
    const std::string text = test::contentOf(folder / "a.step"), before = "WITH_UNIT(LENGTH_MEASURE(";
    return std::stod(text.substr(text.find(before) + before.size()));
  };
  // OCCT rounds it up to 1, 2 or 5.
  EXPECT_DOUBLE_EQ(uncertaintyWith(0.004), 0.005);
  // The mean, with one loose vertex in eight.
  EXPECT_LT(uncertaintyWith(0.4), 0.4 / 4);
}

TEST(CheckedFile, KeepsTheOldFileWhenNoSolidComesBack) {
  const BRep_Builder builder;
  TopoDS_Shell lidless;
  builder.MakeShell(lidless);
  const auto faces = query::subShapes(block(1, 1, 1), TopAbs_FACE);
  for (int number = 1; number <= 5; ++number) builder.Add(lidless, faces(number));
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, lidless);

  const test::ScratchFolder folder;
  folder.write("a.step", "old");
  const auto before = folder.snapshot();
  EXPECT_TRUE(refuses([&] { writeChecked(solid, folder / "a.step", 1); }, FailureCode::checkFailed, "read back"));
  EXPECT_EQ(folder.snapshot(), before);
}

TEST(CheckedFile, RefusesToleranceOverTheLimit) {
  const test::ScratchFolder folder;
  // No tolerance in OCCT is under 1e-7.
  EXPECT_TRUE(
      refuses([&] { writeChecked(block(1, 1, 1), folder / "a.step", 1e-8); }, FailureCode::checkFailed, "tolerance"));
  EXPECT_TRUE(folder.snapshot().empty());
}

}  // namespace
}  // namespace scallop::exchange
