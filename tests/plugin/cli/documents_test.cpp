#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <Quantity_Color.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

#include "occt_bridge/document/reshape.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/measures.h"
#include "tests/plugin/cli/cli_fixture.h"
#include "tests/support/documents.h"

namespace scallop::test {
namespace {

using exchange::readPart;
using testing::HasSubstr;

constexpr double kBase = 60 * 40 * 30, kPeg = 10 * 10 * 20;
// With walls of 2 mm.
constexpr double kSealedBase = kBase - 56 * 36 * 26, kOpenBase = kBase - 56 * 36 * 28;
constexpr double kSealedPeg = kPeg - 6 * 6 * 16, kOpenPeg = kPeg - 6 * 6 * 18;

class Documents : public Cli {
 protected:
  Documents() { exchange::writeDocument(rig(), folder / "rig.step"); }

  double volumeOf(const std::string& name) const { return query::volume(readPart(folder / name).shape); }
};

TEST_F(Documents, KeepTheirTreeNamesColoursAndPlacements) {
  for (const std::string name : {"out.step", "out.xbf"}) {
    SCOPED_TRACE(name);
    const auto json = answer({"shell", "rig.step", "-o", name, "-t", "2"});
    EXPECT_NEAR(json.at("volume"), kSealedBase + 2 * kSealedPeg, 1e-6);
    EXPECT_EQ(json.at("solids"), 3);
    const exchange::Part part = readPart(folder / name);
    EXPECT_EQ(treeOf(part.document), treeOf(rig()));
    EXPECT_NEAR(query::volume(part.shape), kSealedBase + 2 * kSealedPeg, 1e-6);
    // The top, and its offset.
    EXPECT_NEAR(areaColoured(part.document, "#FF0000"), 60 * 40 + 56 * 36, 1e-6);
    const auto solids = query::subShapes(part.shape, TopAbs_SOLID);
    EXPECT_TRUE(solids(2).IsPartner(solids(3)));
  }
}

TEST_F(Documents, KeepTheirUnit) {
  for (const double unit : {25.4, 10.0, 1000.0}) {
    const document::Document source = rig();
    document::setFileUnit(source, unit);
    exchange::writeDocument(source, folder / "in.step");
    for (const std::string name : {"out.step", "out.iges", "out.xbf"}) {
      SCOPED_TRACE(name + " " + std::to_string(unit));
      answer({"offset", "in.step", "-o", name, "-d", "-1"});
      const exchange::Part part = readPart(folder / name);
      EXPECT_NEAR(document::fileUnit(part.document), unit, 1e-9);
      EXPECT_NEAR(query::volume(part.shape), 58 * 38 * 28 + 2 * 8 * 8 * 18, 1e-2);
      EXPECT_NEAR(areaColoured(part.document, "#FF0000"), 58 * 38, 1e-3);
    }
  }
  EXPECT_THAT(contentOf(folder / "out.step"), HasSubstr("SI_UNIT($,.METRE.)"));
}

TEST_F(Documents, SolidPicksByNameOrNumberAndSelectorsLookAtItAlone) {
  for (const std::string solid : {"Base", "base", "1", "socle à trous"}) {
    const auto json = answer({"shell", "rig.step", "-o", "out.step", "-t", "2", "--solid", solid, "--open", "+z"});
    EXPECT_NEAR(json.at("volume"), kOpenBase + 2 * kPeg, 1e-6) << solid;
  }
  EXPECT_NEAR(volumeOf("out.step"), kOpenBase + 2 * kPeg, 1e-6);
  EXPECT_NEAR(areaColoured(readPart(folder / "out.step").document, "#FF0000"), 60 * 40 - 56 * 36, 1e-6);
  for (const std::string solids : {"Pegs", "2-3", "left, right"}) {
    const auto json = answer({"shell", "rig.step", "-o", "out.step", "-t", "2", "--solid", solids});
    EXPECT_NEAR(json.at("volume"), kBase + 2 * kSealedPeg, 1e-6) << solids;
    EXPECT_THAT(json.at("warnings"), testing::IsEmpty());
  }
  const Words start{"shell", "rig.step", "-o", "no.step", "-t", "2", "--solid"};
  const auto with = [&](const Words& more) {
    Words words = start;
    words.insert(words.end(), more.begin(), more.end());
    return words;
  };
  expectRefusal(with({"lid"}), 2, "invalid_argument", "solid 1 (Base), solid 2 (Peg), solid 3 (Peg)");
  expectRefusal(with({"4"}), 2, "invalid_argument", "'4'");
  expectRefusal(with({"Peg", "--open", "6"}), 2, "invalid_argument", "none of the chosen solids");
}

TEST_F(Documents, AFaceOpenedOnOneInstanceOpensOnAll) {
  // Face 18 is the far end of the peg that lies on its side.
  const auto json = answer({"shell", "rig.step", "-o", "out.step", "-t", "2", "--solid", "right", "--open", "18"});
  EXPECT_NEAR(volumeOf("out.step"), kBase + 2 * kOpenPeg, 1e-6);
  EXPECT_THAT(json.at("warnings").dump(), HasSubstr("solid 2 (Peg) is used 2 times"));
}

TEST_F(Documents, APartThatVanishesLeavesTheTree) {
  const auto json = answer({"offset", "rig.step", "-o", "out.step", "-d", "-6"});
  EXPECT_THAT(json.at("warnings").dump(), HasSubstr("nothing is left of solid 2 (Peg)"));
  EXPECT_EQ(json.at("vanished_faces").size(), 12U);
  EXPECT_NEAR(volumeOf("out.step"), 48 * 28 * 18, 1e-6);
  EXPECT_THAT(treeOf(readPart(folder / "out.step").document), testing::Not(HasSubstr("Peg")));
}

TEST_F(Documents, TheBodiesOfOnePartKeepTheirNames) {
  const TopoDS_Shape first = block(10, 10, 20), second = block(60, 40, 30, {20, 0, 0});
  const document::Document source = document::documentOf(group({first, second}));
  const TDF_Label part = document::rootsOf(source).First();
  document::setName(document::labelOf(part, first), "pin");
  document::setName(document::labelOf(part, second), "plate");
  exchange::writeDocument(source, folder / "bodies.step");
  answer({"shell", "bodies.step", "-o", "out.step", "-t", "2", "--solid", "plate"});
  answer({"shell", "out.step", "-o", "out.step", "-t", "2", "--solid", "pin"});
  EXPECT_NEAR(volumeOf("out.step"), kSealedBase + kSealedPeg, 1e-6);
}

TEST_F(Documents, ASewnPartKeepsItsNameColoursAndInstances) {
  const document::Document source = rig();
  std::vector<document::PartChange> changes;
  for (const std::size_t index : {0, 1}) {
    const TDF_Label part = document::occurrencesOf(source)[index].part;
    const TopoDS_Shape solid = XCAFDoc_ShapeTool::GetShape(part);
    const std::vector<TopoDS_Shape> faces = looseFaces(solid);
    changes.push_back({part, group(faces), {}});
    for (int face = 0; face < 6; ++face) {
      document::addImage(changes.back().faces, query::subShapes(solid, TopAbs_FACE)(face + 1), faces[face]);
    }
  }
  document::apply(source, changes);
  exchange::writeDocument(source, folder / "loose.xbf");
  EXPECT_NEAR(answer({"shell", "loose.xbf", "-o", "out.step", "-t", "2"}).at("volume"), kSealedBase + 2 * kSealedPeg,
              1e-6);
  const exchange::Part part = readPart(folder / "out.step");
  EXPECT_EQ(treeOf(part.document), treeOf(rig()));
  EXPECT_NEAR(areaColoured(part.document, "#FF0000"), 60 * 40 + 56 * 36, 1e-6);
}

TEST_F(Documents, FacesThatWerePartsOfTheirOwnKeepTheirColours) {
  const document::Document source = document::newDocument();
  TDF_Label top;
  for (const TopoDS_Shape& face : looseFaces(block(60, 40, 30))) top = document::addPart(source, face, "face");
  XCAFDoc_DocumentTool::ColorTool(top)->SetColor(top, Quantity_Color(Quantity_NOC_RED), XCAFDoc_ColorSurf);
  exchange::writeDocument(source, folder / "faces.iges");
  answer({"shell", "faces.iges", "-o", "out.step", "-t", "2"});
  EXPECT_NEAR(volumeOf("out.step"), kSealedBase, 1e-3);
  EXPECT_NEAR(areaColoured(readPart(folder / "out.step").document, "#FF0000"), 60 * 40 + 56 * 36, 1e-3);
}

TEST_F(Documents, APerforatedPartKeepsItsFaceColours) {
  constexpr int kRows = 15;
  BRepBuilderAPI_MakeFace outline(gp_Pln(), 0, 4 * kRows, 0, 4 * kRows);
  for (int row = 0; row < kRows; ++row) {
    for (int column = 0; column < kRows; ++column) {
      const gp_Circ hole(gp_Ax2(gp_Pnt(2 + 4 * column, 2 + 4 * row, 0), -gp::DZ()), 1);
      outline.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(hole)));
    }
  }
  BRepPrimAPI_MakePrism plate(outline.Face(), gp_Vec(0, 0, 3));
  const document::Document source = document::documentOf(plate.Shape());
  const TDF_Label top = document::labelOf(document::rootsOf(source).First(), plate.LastShape());
  XCAFDoc_DocumentTool::ColorTool(top)->SetColor(top, Quantity_Color(Quantity_NOC_RED), XCAFDoc_ColorSurf);
  for (const std::string name : {"plate.step", "plate.iges"}) {
    exchange::writeDocument(source, folder / name);
    EXPECT_NEAR(areaColoured(readPart(folder / name).document, "#FF0000"), kRows * kRows * (16 - M_PI), 1e-2) << name;
  }
}

TEST_F(Documents, AnXbfThatDrawWroteInCentimetresIsRead) {
  if (SCALLOP_HAS_DRAW == 0) GTEST_SKIP() << "this Open CASCADE has no Draw";
  runProgram({SCALLOP_BIN_DIR "/scallop-draw", "-b", "-c",
              "pload OCAF XDE; ReadStep D rig.step; XSetLengthUnit D cm; XSave D {" + folder / "draw.xbf" + "}"},
             folder.path());
  answer({"offset", "draw.xbf", "-o", "out.step", "-d", "-10"});
  EXPECT_NEAR(volumeOf("out.step"), 580 * 380 * 280 + 2 * 80 * 80 * 180, 1);
  EXPECT_THAT(
      treeOf(readPart(folder / "out.step").document),
      testing::AllOf(HasSubstr("socle à trous"), HasSubstr("on top"), HasSubstr("left"), HasSubstr("Peg #00FF00")));
}

TEST_F(Documents, GltfHasTheTreeInMetresWithYUp) {
  if (SCALLOP_HAS_GLTF == 0) {
    expectRefusal({"shell", "rig.step", "-o", "out.glb", "-t", "2"}, 2, "unwritable_output", "built without glTF");
    return;
  }
  answer({"shell", "rig.step", "-o", "out.glb", "-t", "2", "--outward"});
  const std::string bytes = contentOf(folder / "out.glb");
  ASSERT_EQ(bytes.substr(0, 4), "glTF");
  const auto length = static_cast<std::size_t>(*reinterpret_cast<const std::uint32_t*>(&bytes[12]));
  const auto gltf = nlohmann::json::parse(bytes.substr(20, length));
  std::vector<std::string> names;
  for (const auto& node : gltf.at("nodes")) names.push_back(node.at("name"));
  EXPECT_THAT(names, testing::ElementsAre("Rig", "socle à trous", "on top", "left", "right"));
  EXPECT_EQ(gltf.at("materials").size(), 3U);
  double highest = 0;
  for (const auto& primitive : gltf.at("meshes").at(gltf.at("nodes").at(1).at("mesh").get<int>()).at("primitives")) {
    const auto& positions = gltf.at("accessors").at(primitive.at("attributes").at("POSITION").get<int>());
    highest = std::max(highest, positions.at("max").at(1).get<double>());
  }
  EXPECT_NEAR(highest, 0.032, 1e-6);
}

TEST_F(Documents, AToolPathStandsBesideItsPartAsNamedCurves) {
  for (const std::string name : {"path.step", "path.xbf"}) {
    answer({"raster", "rig.step", "-o", name, "--tool", "ball:6", "--stepover", "6", "--tolerance", "0.1"});
    const exchange::Part part = readPart(folder / name);
    EXPECT_NEAR(query::volume(part.shape), kBase + 2 * kPeg, 1e-6);
    EXPECT_THAT(treeOf(part.document), testing::AllOf(HasSubstr(treeOf(rig())), HasSubstr("0 raster, ball 6 mm"),
                                                      HasSubstr(" cuts "), HasSubstr(" rapids ")));
  }
  expectRefusal({"raster", "rig.step", "-o", "path.glb", "--tool", "ball:6", "--stepover", "6"}, 2, "unwritable_output",
                "must end in");
}

}  // namespace
}  // namespace scallop::test
