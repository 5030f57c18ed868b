// Assemblies that span files, contain themselves or pass a limit.
#include <BRepTools.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>

#include "occt_bridge/document/document.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "tests/occt_bridge/exchange/reading_fixture.h"
#include "tests/support/documents.h"
#include "tests/support/process.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;
using test::block;
using test::nestedStep;
using test::replaced;

constexpr double kRigVolume = 60 * 40 * 30 + 2 * 10 * 10 * 20;

class Assemblies : public test::Reading {
 protected:
  // As rig.stp, with Base.stp and Peg.stp beside it.
  std::string writeRigInPieces() const {
    const ExchangeScope scope;
    STEPCAFControl_Writer writer;
    EXPECT_TRUE(writer.Transfer(test::rig(), STEPControl_AsIs, /*multi=*/""));
    EXPECT_EQ(writer.Write((folder / "rig.stp").c_str()), IFSelect_RetDone);
    return folder / "rig.stp";
  }

  std::string writeNested(int levels, int copies) const {
    TopoDS_Shape shape = block(1, 1, 1);
    for (int level = 0; level < levels; ++level) shape = test::group(std::vector(copies, shape));
    BRepTools::Write(shape, (folder / "nested.brep").c_str(), false, false, TopTools_FormatVersion_VERSION_1);
    return folder / "nested.brep";
  }
};

TEST_F(Assemblies, AreReadFromSeveralFiles) {
  const Part part = readPart(writeRigInPieces());
  EXPECT_NEAR(query::volume(part.shape), kRigVolume, 1e-6);
  EXPECT_NEAR(test::areaColoured(part.document, "#FF0000"), 60 * 40, 1e-6);
  EXPECT_THAT(part.warnings, testing::IsEmpty());
  // OCCT follows sound references by itself.
  const ExchangeScope scope;
  document::Document expected = document::newDocument();
  ASSERT_TRUE(STEPCAFControl_Reader().Perform((folder / "rig.stp").c_str(), expected));
  EXPECT_EQ(test::treeOf(part.document), test::treeOf(expected));
}

TEST_F(Assemblies, FindPiecesThatWereMovedRenamedOrPacked) {
  const std::string text = test::contentOf(writeRigInPieces());
  ASSERT_EQ(test::runProgram({"sh", "-c", "gzip <Peg.stp >PEG.STP && rm Peg.stp"}, folder.path()).status, 0);
  const Part part = read(replaced(replaced(text, "'Base.stp'", R"('C:\\cad\\Base.stp')"), "STEP AP214", "STEP AP242"));
  EXPECT_NEAR(query::volume(part.shape), kRigVolume, 1e-6);
}

TEST_F(Assemblies, NameAPieceThatIsMissingOrCutOff) {
  const std::string rig = writeRigInPieces();
  fs::resize_file(folder / "Peg.stp", 2000);
  EXPECT_TRUE(isUnreadable(rig, "Peg.stp: the STEP file is cut off"));
  fs::remove(folder / "Peg.stp");
  EXPECT_TRUE(isUnreadable(rig, "refers to Peg.stp, which is missing; put that file beside it"));
}

TEST_F(Assemblies, MustNotContainThemselves) {
  const std::string part = textOf(block(1, 1, 1), "a.step");
  EXPECT_TRUE(isRefused(nestedStep(part, 1, 1, /*isCircular=*/true), "contains itself"));
  EXPECT_TRUE(isRefused(nestedStep(part, 5, 2, /*isCircular=*/true), "contains itself"));
  const std::string rig = writeRigInPieces();
  folder.write("Peg.stp", test::contentOf(rig));
  EXPECT_TRUE(isUnreadable(rig, "contains itself"));
}

TEST_F(Assemblies, MustNotHoldGeometryThatIsItsOwnBasis) {
  std::string text = textOf(block(1, 1, 1), "a.step");
  text.insert(text.rfind("ENDSEC;"),
              "#9000 = TRIMMED_CURVE('',#9000,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(1.)),.T.,.PARAMETER.);\n");
  EXPECT_TRUE(isRefused(text, "defined by itself"));
  EXPECT_TRUE(isRefused(replaced(text, "ORIENTED_EDGE('',*,*,#21,", "ORIENTED_EDGE('',*,*,#20,"), "#20 has no edge"));
}

TEST_F(Assemblies, AreRefusedOnlyPastTheLimits) {
  const std::string part = textOf(block(1, 1, 1), "a.step");
  EXPECT_NEAR(query::volume(read(nestedStep(part, 90, 1)).shape), 1, 1e-9);
  EXPECT_TRUE(isRefused(nestedStep(part, 101, 1), "limit of 100 levels"));
  EXPECT_TRUE(isRefused(nestedStep(part, 17, 2), "131072 parts, over the limit of 100000"));
  EXPECT_NEAR(query::volume(readPart(writeNested(100, 1)).shape), 1, 1e-9);
  EXPECT_TRUE(isUnreadable(writeNested(101, 1), "limit of 100 levels"));
  EXPECT_TRUE(isUnreadable(writeNested(18, 2), "1572864 faces, over the limit of 1000000"));
}

}  // namespace
}  // namespace scallop::exchange
