#include "occt_bridge/exchange/reading/read_part.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <gmock/gmock.h>

#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BinTools.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Controller.hxx>
#include <UnitsMethods.hxx>

#include <future>

#include "tests/occt_bridge/exchange/reading_fixture.h"

namespace scallop::exchange {
namespace {

using test::block;
using test::group;
using test::replaced;
using testing::ElementsAre;
using testing::HasSubstr;

using ReadPart = test::Reading;

TEST_F(ReadPart, KnowsTheFormatByContent) {
  for (const std::string name : {"a.step", "a.iges", "a.brep", "a.xbf"}) {
    const Part part = readPart(folder.write("pièce 1.dat", textOf(block(1, 2, 3), name)));
    EXPECT_EQ(part.format, formatOfName(name));
    EXPECT_NEAR(query::volume(part.shape), 6, 1e-9) << name;
    EXPECT_THAT(part.warnings, ElementsAre());
  }
}

TEST_F(ReadPart, ReadsBinaryBrep) {
  BinTools::Write(block(1, 2, 3), (folder / "a.bin").c_str());
  const std::string bytes = test::contentOf(folder / "a.bin");
  EXPECT_NEAR(query::volume(read(bytes).shape), 6, 1e-9);
  EXPECT_TRUE(isRefused(bytes.substr(0, bytes.size() / 2), "damaged"));
  // The file ends with the shell's entry, a star and the solid's entry. Each entry is an orientation and two integers.
  for (const std::size_t fromEnd : {9, 19})
    EXPECT_TRUE(isRefused(std::string(bytes).replace(bytes.size() - fromEnd, 1, "V"), "no orientation")) << fromEnd;
}

TEST_F(ReadPart, ConvertsTheUnitOfStep) {
  const std::string text = textOf(block(1, 2, 3), "a.step");
  EXPECT_NEAR(query::volume(read(replaced(text, ".MILLI.", "$")).shape), 6e9, 1);
  EXPECT_NEAR(query::volume(read(replaced(text, ".MILLI.", ".CENTI.")).shape), 6e3, 1e-6);
  const std::string inch =
      "( CONVERSION_BASED_UNIT('INCH',#9000) LENGTH_UNIT() NAMED_UNIT(#9002) );\n"
      "#9000 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9001);\n"
      "#9002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n#9001 = ( LENGTH_UNIT()";
  EXPECT_NEAR(query::volume(read(replaced(text, "( LENGTH_UNIT()", inch)).shape), 6 * std::pow(25.4, 3), 1e-6);
}

TEST_F(ReadPart, ConvertsTheUnitOfIges) {
  for (const char* unit : {"CM", "M", "IN"}) {
    IGESControl_Controller::Init();
    IGESControl_Writer writer(unit, /*modecr: solids*/ 1);
    writer.AddShape(block(10, 20, 30));
    ASSERT_TRUE(writer.Write((folder / "a.igs").c_str()));
    ASSERT_THAT(test::contentOf(folder / "a.igs"), testing::Not(HasSubstr("2HMM")));
    EXPECT_NEAR(query::volume(readPart(folder / "a.igs").shape), 6000, 1e-3) << unit;
  }
}

TEST_F(ReadPart, WarnsOfASizeThatSuggestsAWrongUnit) {
  EXPECT_THAT(throughBrep(block(0.06, 0.04, 0.03)).warnings, ElementsAre(HasSubstr("0.06 mm long")));
  EXPECT_THAT(throughBrep(block(60000, 40000, 30000)).warnings, ElementsAre(HasSubstr("60 m long")));
  // Its vertices alone span only 0.5 mm.
  EXPECT_THAT(throughBrep(BRepPrimAPI_MakeCylinder(10, 0.5).Shape()).warnings, ElementsAre());
}

TEST_F(ReadPart, TakesTheUnitThatItIsGiven) {
  ReadOptions options;
  options.unit = 25.4;
  const std::string step = textOf(block(1, 2, 3), "a.step");
  for (const std::string& text :
       {step, replaced(step, ".MILLI.", "$"), textOf(block(1, 2, 3), "a.iges"), textOf(block(1, 2, 3), "a.brep")}) {
    EXPECT_NEAR(query::volume(read(text, options).shape), 6 * std::pow(25.4, 3), 1e-6);
  }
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
  EXPECT_TRUE(isUnreadable(folder.write("b.step", "Dear supplier,\n"), "not a STEP, IGES, BREP, XBF or STL"));
  EXPECT_TRUE(isUnreadable(folder.write("c.step", "ISO-10303-21;\n(((\nEND-ISO-10303-21;\n"), "damaged"));
  EXPECT_TRUE(isRefused("solid a\nendsolid a\n", "no triangles"));
  EXPECT_TRUE(isRefused("version https://git-lfs.github.com/spec/v1\n", "git lfs pull"));
  EXPECT_TRUE(isRefused("V5_CFV2", "a CATIA file; export the part as STEP"));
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

TEST_F(ReadPart, RefusesDamageOnlyWhereAFaceDependsOnIt) {
  const std::string text = textOf(block(1, 2, 3), "a.step");
  EXPECT_TRUE(isRefused(replaced(text, "(1.,2.,3.)", "(1.,'2',3.)"), "damaged: #"));
  EXPECT_TRUE(isRefused(replaced(text, "EDGE_LOOP('',(#20,", "EDGE_LOOP('',(#9999,"), "damaged: #19"));
  const Part stray = read(std::string(text).insert(text.rfind("ENDSEC;"), "#9000 = CARTESIAN_POINT('',(1.,'2',3.));"));
  EXPECT_THAT(stray.warnings, ElementsAre(HasSubstr("damaged")));
  const Part nameless = read(replaced(replaced(text, "_POINT(''", "_POINT($"), "_FACE(''", "_FACE($"));
  EXPECT_THAT(nameless.warnings, ElementsAre());
  for (const Part& part : {stray, nameless}) EXPECT_NEAR(query::volume(part.shape), 6, 1e-9);
}

TEST_F(ReadPart, RefusesIgesThatHasLostALine) {
  std::string text = textOf(block(1, 2, 3), "a.iges");
  text.erase(text.find("P0000009") - 72, 81);
  EXPECT_TRUE(isRefused(text, "record P9 is missing"));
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

// A thread that holds the translators' lock must not take up another of these while it waits.
TEST_F(ReadPart, ReadsAndWritesInsideAHostsParallelLoop) {
  constexpr int kFiles = 24;
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 4);
  std::vector<double> volumes(kFiles);
  const auto roundTrip = [&](int i) {
    const std::string file = folder / (std::to_string(i) + ".step");
    exchange::writeShape(test::cut(test::block(i + 3, 3, 1), test::rod(1, 1, {1.5, 1.5, 0})), file);
    volumes[i] = query::volume(readPart(file).shape);
  };
  tbb::task_arena(4).execute([&] { tbb::parallel_for(0, kFiles, roundTrip); });
  for (int i = 0; i < kFiles; ++i) EXPECT_NEAR(volumes[i], 3 * (i + 3) - M_PI, 1e-6);
}

}  // namespace
}  // namespace scallop::exchange
