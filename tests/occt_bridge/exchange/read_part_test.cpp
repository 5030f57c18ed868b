#include "occt_bridge/exchange/read_part.h"

#include <gmock/gmock.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Controller.hxx>
#include <UnitsMethods.hxx>

#include <future>

#include "occt_bridge/exchange/write_shape.h"
#include "occt_bridge/query/measures.h"
#include "tests/support/refusal.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/simple_shapes.h"

namespace scallop::exchange {
namespace {

using test::block;
using test::group;
using test::looseFaces;
using testing::ElementsAre;
using testing::HasSubstr;

class ReadPart : public testing::Test {
 protected:
  std::string textOf(const TopoDS_Shape& shape, const std::string& name) const {
    writeShape(shape, folder / name);
    return test::contentOf(folder / name);
  }

  Part throughBrep(const TopoDS_Shape& shape) const {
    writeShape(shape, folder / "part.brep");
    return readPart(folder / "part.brep");
  }

  static testing::AssertionResult isUnreadable(const std::string& path, const std::string& cause) {
    return test::refuses([&] { readPart(path); }, FailureCode::unreadableInput, cause);
  }

  test::ScratchFolder folder;
};

TEST_F(ReadPart, KnowsTheFormatByContent) {
  for (const std::string name : {"a.step", "a.iges", "a.brep"}) {
    const Part part = readPart(folder.write("pièce 1.dat", textOf(block(1, 2, 3), name)));
    EXPECT_EQ(part.format, formatOfName(name));
    EXPECT_NEAR(query::volume(part.shape), 6, 1e-9) << name;
    EXPECT_THAT(part.warnings, ElementsAre());
  }
}

TEST_F(ReadPart, ConvertsStepMetres) {
  std::string text = textOf(block(1, 2, 3), "a.step");
  text.replace(text.find(".MILLI."), 7, "$");
  EXPECT_NEAR(query::volume(readPart(folder.write("metres.step", text)).shape), 6e9, 1);
}

TEST_F(ReadPart, ConvertsIgesInchesAndSewsItsFaces) {
  IGESControl_Controller::Init();
  IGESControl_Writer writer("IN", /*modecr: faces*/ 0);
  writer.AddShape(BRepPrimAPI_MakeCylinder(25.4, 50.8).Shape());
  ASSERT_TRUE(writer.Write((folder / "inches.igs").c_str()));
  ASSERT_THAT(test::contentOf(folder / "inches.igs"), HasSubstr("INCH"));

  const Part part = readPart(folder / "inches.igs");
  EXPECT_EQ(part.shape.ShapeType(), TopAbs_SOLID);
  // The writer approximates the circles: allow a micron over the 12,000 mm2 of surface.
  EXPECT_NEAR(query::volume(part.shape), M_PI * 25.4 * 25.4 * 50.8, 12);
  EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("sewed 3 loose faces")));
}

TEST_F(ReadPart, NamesWhatIsWrongWithAFile) {
  EXPECT_TRUE(isUnreadable(folder / "absent.step", "no such file"));
  EXPECT_TRUE(isUnreadable(folder.path(), "folder"));
  EXPECT_TRUE(isUnreadable(folder.write("a.step", ""), "empty"));
  EXPECT_TRUE(isUnreadable(folder.write("b.step", "Dear supplier,\n"), "not a STEP, IGES or text BREP"));
  EXPECT_TRUE(isUnreadable(folder.write("c.step", "ISO-10303-21;\n(((\nEND-ISO-10303-21;\n"), "damaged"));
  EXPECT_TRUE(isUnreadable(folder.write("d.stl", "solid a\nendsolid a\n"), "mesh"));
}

TEST_F(ReadPart, RefusesAFileCutOffAnywhere) {
  for (const std::string name : {"a.step", "a.iges", "a.brep"}) {
    const std::string text = textOf(block(1, 2, 3), name);
    for (std::size_t lost = 12; lost + 100 < text.size(); lost += 37) {
      ASSERT_TRUE(isUnreadable(folder.write(name, text.substr(0, text.size() - lost)), "cut off")) << name << lost;
    }
  }
}

TEST_F(ReadPart, RefusesABrepWithAWordForANumber) {
  std::string text = textOf(block(1, 2, 3), "a.brep");
  text.replace(text.find(" 1 1 0", text.find("\nEd\n")), 2, " oops");
  EXPECT_TRUE(isUnreadable(folder.write("a.brep", text), "damaged"));
}

TEST_F(ReadPart, WarnsOfEntitiesThatAreMissing) {
  std::string text = textOf(group({block(1, 1, 1), block(1, 1, 1, {5, 0, 0})}), "a.step");
  const std::size_t line = text.rfind('\n', text.rfind("MANIFOLD_SOLID_BREP"));
  text.erase(line, text.find(';', line) + 1 - line);
  EXPECT_THAT(readPart(folder.write("a.step", text)).warnings, testing::Contains(HasSubstr("damaged")));
}

TEST_F(ReadPart, KeepsTheOrderOfASolidsFaces) {
  const TopoDS_Shape solid = block(1, 2, 3);
  const auto written = query::subShapes(solid, TopAbs_FACE);
  const auto read = query::subShapes(throughBrep(solid).shape, TopAbs_FACE);
  ASSERT_EQ(read.Extent(), 6);
  for (int number = 1; number <= 6; ++number) {
    const Bnd_Box expected = query::tightBounds(written(number));
    const Bnd_Box actual = query::tightBounds(read(number));
    EXPECT_TRUE(actual.CornerMin().IsEqual(expected.CornerMin(), 1e-9)) << number;
    EXPECT_TRUE(actual.CornerMax().IsEqual(expected.CornerMax(), 1e-9)) << number;
  }
}

TEST_F(ReadPart, MakesASolidOfAClosedShellThatFacesInward) {
  const Part part = throughBrep(query::subShapes(block(1, 2, 3), TopAbs_SHELL)(1).Reversed());
  EXPECT_FALSE(part.whyNoSolid);
  EXPECT_NEAR(query::volume(part.shape), 6, 1e-9);
}

TEST_F(ReadPart, MakesAVoidOfAnInnerSkinAndASolidOfAnIslandInIt) {
  const TopoDS_Shape nested = group({block(2, 2, 2, {4, 4, 4}), block(6, 6, 6, {2, 2, 2}), block(10, 10, 10)});
  const Part part = throughBrep(group(looseFaces(nested)));
  EXPECT_EQ(query::count(part.shape, TopAbs_SOLID), 2);
  EXPECT_NEAR(query::volume(part.shape), 1000 - 216 + 8, 1e-6);
  EXPECT_TRUE(query::isValid(part.shape));
}

TEST_F(ReadPart, KeepsGroupsThatTouchApart) {
  const Part part =
      throughBrep(group({group(looseFaces(block(1, 1, 1))), group(looseFaces(block(2, 1, 1, {1, 0, 0})))}));
  EXPECT_EQ(query::count(part.shape, TopAbs_SOLID), 2);
  EXPECT_NEAR(query::volume(part.shape), 3, 1e-9);
  EXPECT_TRUE(query::isValid(part.shape));
}

TEST_F(ReadPart, SewsAcrossASmallGap) {
  std::vector<TopoDS_Shape> faces = looseFaces(block(10, 10, 10));
  faces.back() = looseFaces(block(10, 10, 10.005)).back();
  const Part part = throughBrep(group(faces));
  EXPECT_NEAR(query::volume(part.shape), 1000, 0.005 * 100);
  EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("0.01 mm")));
}

TEST_F(ReadPart, SaysWhereFacesDoNotClose) {
  std::vector<TopoDS_Shape> faces = looseFaces(block(10, 10, 10));
  faces.pop_back();
  const Part part = throughBrep(group(faces));
  EXPECT_EQ(query::count(part.shape, TopAbs_FACE), 5);
  ASSERT_TRUE(part.whyNoSolid && part.whyNoSolid->point);
  EXPECT_EQ(part.whyNoSolid->code, FailureCode::notASolid);
  EXPECT_NEAR((*part.whyNoSolid->point)[2], 10, 1e-9);
}

TEST_F(ReadPart, KnowsAWireframe) {
  const Part part = throughBrep(BRepBuilderAPI_MakeEdge(gp_Pnt(), gp_Pnt(1, 0, 0)).Shape());
  ASSERT_TRUE(part.whyNoSolid);
  EXPECT_THAT(part.whyNoSolid->message, HasSubstr("only curves"));
}

TEST_F(ReadPart, IsSilentAndLeavesTheHostsSettings) {
  STEPControl_Controller::Init();
  Interface_Static::SetCVal("xstep.cascade.unit", "M");
  Interface_Static::SetCVal("write.step.unit", "INCH");
  UnitsMethods::SetCasCadeLengthUnit(1000.0);
  const Handle(Message_Printer) printer = Message::DefaultMessenger()->Printers().First();
  const Message_Gravity level = printer->GetTraceLevel();

  testing::internal::CaptureStdout();
  for (const std::string name : {"a.step", "a.iges"}) {
    EXPECT_THAT(textOf(block(1, 2, 3), name), testing::ContainsRegex("MILLI|2HMM"));
    EXPECT_NEAR(query::volume(readPart(folder / name).shape), 6, 1e-9);
  }
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");

  EXPECT_STREQ(Interface_Static::CVal("xstep.cascade.unit"), "M");
  EXPECT_STREQ(Interface_Static::CVal("write.step.unit"), "INCH");
  EXPECT_EQ(UnitsMethods::GetCasCadeLengthUnit(), 1000.0);
  EXPECT_EQ(printer->GetTraceLevel(), level);
  Interface_Static::SetCVal("xstep.cascade.unit", "MM");
  Interface_Static::SetCVal("write.step.unit", "MM");
  UnitsMethods::SetCasCadeLengthUnit(1.0);
}

TEST_F(ReadPart, ServesSeveralThreads) {
  std::vector<std::future<double>> volumes;
  for (int height = 1; height <= 8; ++height) {
    volumes.push_back(std::async(std::launch::async, [this, height] {
      const std::string path = folder / (std::to_string(height) + (height % 2 == 0 ? ".step" : ".iges"));
      writeShape(block(1, 1, height), path);
      return query::volume(readPart(path).shape);
    }));
  }
  for (int height = 1; height <= 8; ++height) EXPECT_NEAR(volumes[height - 1].get(), height, 1e-9);
}

}  // namespace
}  // namespace scallop::exchange
