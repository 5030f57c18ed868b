#include <AIS_Shape.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "tests/host/host_fixture.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

TopoDS_Shape shownBy(const Handle(AIS_InteractiveObject) & object) {
  return Handle(AIS_Shape)::DownCast(object)->Shape().Moved(object->LocalTransformation());
}

TEST_F(Host, ListsOperationsWithTheirOptions) {
  std::vector<std::string> names;
  for (const host::Operation& operation : plugin->operations()) {
    names.push_back(operation.name);
    for (const host::Option& option : operation.options) {
      EXPECT_FALSE(option.help.empty()) << option.name;
      EXPECT_EQ(option.kind == host::OptionKind::choice, !option.choices.empty()) << option.name;
    }
  }
  EXPECT_THAT(names, ElementsAre("shell", "offset", "skeleton", "gauss", "pocket", "contour", "raster", "probe",
                                 "verify", "mill", "drill", "profile", "thicken"));
  const host::Option thickness = plugin->operations().front().options.front();
  EXPECT_EQ(thickness.name, "thickness");
  EXPECT_EQ(thickness.kind, host::OptionKind::length);
  EXPECT_TRUE(thickness.required);
}

TEST_F(Host, AShellIsOneCommandThatUndoesAndRedoes) {
  const host::Outcome outcome = succeed({"shell", {{"thickness", "2"}}});
  EXPECT_THAT(outcome.figures.at("volume"), ElementsAre(DoubleNear(kSealedBase + 2 * kSealedPeg, 1e-6)));
  EXPECT_EQ(outcome.labels.size(), 2U);
  ASSERT_EQ(outcome.objects.size(), 3U);
  EXPECT_NEAR(query::volume(shownBy(outcome.objects[2])), kSealedPeg, 1e-6);
  EXPECT_NEAR(query::tightBounds(shownBy(outcome.objects[2])).CornerMin().X(), 40, 1e-3);
  ASSERT_EQ(document->GetAvailableUndos(), 1);
  for (int round = 0; round < 2; ++round) {
    EXPECT_NEAR(volumeOf(document), kSealedBase + 2 * kSealedPeg, 1e-6);
    EXPECT_NEAR(areaColoured(document, "#FF0000"), 60 * 40 + 56 * 36, 1e-6);
    EXPECT_EQ(treeOf(document), treeOf(rig()));
    ASSERT_TRUE(document->Undo());
    EXPECT_NEAR(volumeOf(document), kBase + 2 * kPeg, 1e-6);
    EXPECT_NEAR(areaColoured(document, "#FF0000"), 60 * 40, 1e-6);
    ASSERT_TRUE(document->Redo());
  }
}

TEST_F(Host, AThickenedFaceIsANewPartInAnyUnit) {
  for (const double unit : {1.0, 25.4}) {
    SCOPED_TRACE(unit);
    document = undoable(rig(unit));
    const host::Outcome outcome = succeed({"thicken", {{"thickness", "2"}}, {numbered(TopAbs_FACE, 6)}});
    EXPECT_THAT(outcome.figures.at("volume"), ElementsAre(DoubleNear(60 * 40 * 2, 1e-6)));
    EXPECT_NEAR(volumeOf(document) * unit * unit * unit, kBase + 2 * kPeg + 60 * 40 * 2, 1e-4);
    EXPECT_THAT(treeOf(document), HasSubstr("Base, thickened"));
    EXPECT_NEAR(areaColoured(document, "#FF0000") * unit * unit, 3 * 60 * 40 + 2 * (60 + 40) * 2, 1e-4);
    ASSERT_TRUE(document->Undo());
    EXPECT_EQ(treeOf(document), treeOf(rig(unit)));
  }
}

TEST_F(Host, AVanishedPartComesBackOnUndo) {
  succeed({"offset", {{"distance", "-6"}}});
  EXPECT_NEAR(volumeOf(document), 48 * 28 * 18, 1e-6);
  ASSERT_TRUE(document->Undo());
  EXPECT_EQ(treeOf(document), treeOf(rig()));
  succeed({"shell", {{"thickness", "2"}}});
  EXPECT_NEAR(volumeOf(document), kSealedBase + 2 * kSealedPeg, 1e-6);
}

TEST_F(Host, TheSelectionGivesFacesAndSolidsInAnyUnit) {
  for (const double unit : {1.0, 25.4, 1000.0}) {
    SCOPED_TRACE(unit);
    document = undoable(rig(unit));
    const double cube = unit * unit * unit;
    succeed({"shell", {{"thickness", "2"}}, {numbered(TopAbs_FACE, 6)}});
    EXPECT_NEAR(volumeOf(document) * cube, kOpenBase + 2 * kPeg, 1e-4);
    EXPECT_NEAR(areaColoured(document, "#FF0000") * unit * unit, 60 * 40 - 56 * 36, 1e-4);
    document->Undo();
    succeed({"shell", {{"thickness", "2"}}, {numbered(TopAbs_SOLID, 3)}});
    EXPECT_NEAR(volumeOf(document) * cube, kBase + 2 * kSealedPeg, 1e-4);
    document->Undo();
    succeed({"shell",
             {{"thickness", "2"},
              {"open", "+z"},
              {"face-thickness", "5", {numbered(TopAbs_FACE, 5)}},
              {"face-thickness", "-x=4"}},
             {numbered(TopAbs_SOLID, 1)}});
    EXPECT_NEAR(volumeOf(document) * cube, kBase - 54 * 36 * 25 + 2 * kPeg, 1e-4);
    EXPECT_EQ(treeOf(document), treeOf(rig(unit)));

    const ScratchFolder folder;
    ASSERT_FALSE(plugin->write(document, folder / "out.step"));
    const Document back = plugin->read(folder / "out.step").document;
    EXPECT_NEAR(volumeOf(back), kBase - 54 * 36 * 25 + 2 * kPeg, 1e-4);
    EXPECT_EQ(treeOf(back), treeOf(rig()));
  }
}

TEST_F(Host, ADocumentThatWasReadCanBeDroppedWithItsUndos) {
  const ScratchFolder folder;
  for (const std::string name : {"rig.step", "rig.xbf"}) {
    ASSERT_FALSE(plugin->write(rig(), folder / name));
    document = plugin->read(folder / name).document;
    EXPECT_EQ(TDocStd_Document::Get(document->Main()), document);
    document->SetUndoLimit(10);
    succeed({"probe", {{"tool", "ball:3"}, {"plane", "0,1,0,8"}}});
    succeed({"shell", {{"thickness", "2"}}, {numbered(TopAbs_FACE, 6)}});
    succeed({"offset", {{"distance", "0.5"}}});
    ASSERT_TRUE(document->Undo());
    EXPECT_NEAR(volumeOf(document), kOpenBase + 2 * kPeg, 1e-6);
    document.Nullify();
  }
}

TEST_F(Host, AChangeJoinsTheHostsOpenCommand) {
  document->OpenCommand();
  succeed({"offset", {{"distance", "-1"}}});
  succeed({"offset", {{"distance", "-1"}}});
  EXPECT_NEAR(volumeOf(document), 56 * 36 * 26 + 2 * 6 * 6 * 16, 1e-6);
  document->CommitCommand();
  ASSERT_EQ(document->GetAvailableUndos(), 1);
  document->Undo();
  EXPECT_NEAR(volumeOf(document), kBase + 2 * kPeg, 1e-6);
  EXPECT_NEAR(areaColoured(document, "#FF0000"), 60 * 40, 1e-6);
}

TEST_F(Host, ABadRequestChangesNothing) {
  const std::vector<std::pair<host::Request, std::string>> cases = {
      {{"fillet"}, "no operation"},
      {{"shell"}, "thickness is missing"},
      {{"shell", {{"thickness", "-1"}}}, "above 0"},
      {{"shell", {{"thickness", "1"}, {"colour", "red"}}}, "no option"},
      {{"shell", {{"thickness", "1"}, {"outward", "no"}}}, "takes no value"},
      {{"shell", {{"thickness", "1"}}, {block(1, 1, 1)}}, "not in the document"},
      {{"shell", {{"thickness", "1"}}, {TopoDS_Shape()}}, "null"}};
  for (const auto& [request, cause] : cases) {
    const host::Outcome outcome = plugin->run(document, request);
    ASSERT_TRUE(outcome.failure) << cause;
    EXPECT_EQ(outcome.failure->code, FailureCode::invalidArgument);
    EXPECT_THAT(outcome.failure->message, HasSubstr(cause));
  }
  EXPECT_EQ(document->GetAvailableUndos(), 0);
  EXPECT_FALSE(document->HasOpenCommand());
  EXPECT_TRUE(plugin->run(nullptr, {"gauss"}).failure);
  EXPECT_TRUE(plugin->run(new TDocStd_Document("BinOcaf"), {"gauss"}).failure);
  EXPECT_EQ(plugin->read("missing.step").failure->code, FailureCode::unreadableInput);
}

TEST_F(Host, AGougeMarksTheFaceAtFault) {
  // Into the top of the upright peg, which is face 6 of the selection and face 12 of the document.
  const std::string program = "G21 G90 G0 X10 Y10 Z60\nG1 Z49 F100\nG0 Z60\nM2\n";
  const host::Outcome outcome =
      plugin->run(document, {"verify", {{"program", program}, {"tool", "ball:4"}}, {numbered(TopAbs_SOLID, 2)}});
  ASSERT_TRUE(outcome.failure);
  EXPECT_THAT(outcome.failure->faces, ElementsAre(12));
  EXPECT_THAT(outcome.figures.at("depth"), ElementsAre(DoubleNear(1, 0.01)));
  ASSERT_EQ(outcome.marks.size(), 2U);
  const TopoDS_Shape marked = Handle(AIS_Shape)::DownCast(outcome.marks[0])->Shape();
  EXPECT_TRUE(query::subShapes(marked, TopAbs_FACE).Contains(numbered(TopAbs_FACE, 12)));
  EXPECT_THAT(outcome.files.at("png"), HasSubstr("PNG"));
}

TEST_F(Host, ToolPathsStandBesideThePartAndDoNotDisturbTheNext) {
  const std::vector<host::Request> requests = {
      {"pocket", {{"tool", "flat:10"}, {"stepdown", "10"}}},
      {"raster", {{"tool", "ball:6"}, {"stepover", "5"}, {"tolerance", "0.1"}}},
      {"contour", {{"tool", "ball:6"}, {"spacing", "5"}, {"tolerance", "0.1"}}, {numbered(TopAbs_FACE, 12)}},
      {"probe", {{"tool", "ball:3"}, {"plane", "0,1,0,8"}}}};
  int commands = 0;
  for (const host::Request& request : requests) {
    SCOPED_TRACE(request.operation);
    const host::Outcome outcome = succeed(request);
    EXPECT_EQ(document->GetAvailableUndos(), ++commands);
    ASSERT_EQ(outcome.labels.size(), 1U);
    EXPECT_THAT(document::nameOf(outcome.labels[0]), HasSubstr(request.operation));
    EXPECT_GE(outcome.objects.size(), 2U);
    // Rapids are 5 mm above the peg, and not above the last path.
    EXPECT_NEAR(query::tightBounds(XCAFDoc_ShapeTool::GetShape(outcome.labels[0])).CornerMax().Z(), 55, 0.2);
    succeed({"verify", {{"program", outcome.files.at("ngc")}, request.arguments[0], {"tolerance", "0.1"}}});
  }
  while (document->Undo()) --commands;
  EXPECT_EQ(commands, 0);
  EXPECT_EQ(treeOf(document), treeOf(rig()));
}

TEST_F(Host, AJobAddsAPathForEachStageAndShowsTheMilledStock) {
  host::Request request{"mill", {{"tool", "flat:20"}, {"tool", "flat:8"}, {"tolerance", "0.05"}, {"scallop", "0.1"}}};
  const host::Outcome outcome = succeed(request);
  EXPECT_EQ(document->GetAvailableUndos(), 1);
  ASSERT_GE(outcome.labels.size(), 2U);
  EXPECT_EQ(document::nameOf(outcome.labels[0]), "rough, flat 20 mm");
  EXPECT_EQ(outcome.marks.size(), 1U);
  EXPECT_THAT(outcome.files.at("html"), HasSubstr("flat:20"));
  request.arguments.back() = {"program", outcome.files.at("ngc")};
  request.operation = "verify";
  EXPECT_THAT(succeed(request).figures.at("overloads"), testing::IsEmpty());
  document->Undo();
  EXPECT_EQ(treeOf(document), treeOf(rig()));
}

TEST_F(Host, AMeshInAnyUnitIsMachinedAndSaved) {
  const ScratchFolder folder;
  ASSERT_FALSE(plugin->write(document::documentOf(block(6, 4, 3)), folder / "block.stl"));
  for (const double unit : {1.0, 10.0}) {
    SCOPED_TRACE(unit);
    document = plugin->read(folder / "block.stl").document;
    XCAFDoc_DocumentTool::SetLengthUnit(document, unit, UnitsMethods_LengthUnit_Millimeter);
    const host::Outcome outcome = succeed({"raster", {{"tool", "ball:6"}, {"stepover", "2"}}});
    EXPECT_NEAR(query::tightBounds(XCAFDoc_ShapeTool::GetShape(outcome.labels.at(0))).CornerMax().Z(), 3 + 5 / unit,
                0.01);
    for (const std::string name : {"out.step", "out.iges"}) {
      EXPECT_THAT(plugin->write(document, folder / name).value().message, HasSubstr("cannot hold a mesh"));
    }
    EXPECT_EQ(plugin->write(document, folder / "out.glb").has_value(), SCALLOP_HAS_GLTF == 0);
    for (const std::string name : {"out.stl", "out.xbf", "out.brep"}) {
      ASSERT_FALSE(plugin->write(document, folder / name)) << name;
      const host::ReadResult back = plugin->read(folder / name);
      ASSERT_FALSE(back.failure) << back.failure->message;
      document = back.document;
      EXPECT_NEAR(query::tightBounds(numbered(TopAbs_FACE, 1)).CornerMax().X(), 6 * unit, 1e-3) << name;
    }
  }
}

TEST_F(Host, FlatFacesGiveOffsetsAndSkeletons) {
  document = undoable(rig(10));
  const TopoDS_Shape top = numbered(TopAbs_FACE, 6);
  const host::Outcome offset = succeed({"offset", {{"distance", "-5"}}, {top}});
  EXPECT_THAT(offset.figures.at("area"), ElementsAre(DoubleNear(50 * 30, 1e-3)));
  EXPECT_NEAR(query::tightBounds(shownBy(offset.objects.at(0))).CornerMax().X(), 5.5, 1e-3);
  const host::Outcome skeleton = succeed({"skeleton", {}, {top}});
  EXPECT_THAT(skeleton.figures.at("length"), ElementsAre(DoubleNear(20 + 4 * 20 * std::sqrt(2), 1e-2)));
  EXPECT_EQ(document->GetAvailableUndos(), 2);
}

TEST_F(Host, TheGaussMapChangesNothing) {
  const host::Outcome outcome = succeed({"gauss", {}, {numbered(TopAbs_FACE, 2), numbered(TopAbs_FACE, 6)}});
  // Only Y is square to both +X and +Z.
  EXPECT_NEAR(std::abs(outcome.figures.at("normal").at(1)), 1, 1e-6);
  EXPECT_THAT(outcome.files.at("svg"), HasSubstr("<svg"));
  EXPECT_EQ(outcome.marks.size(), 2U);
  EXPECT_EQ(document->GetAvailableUndos(), 0);
}

}  // namespace
}  // namespace scallop::test
