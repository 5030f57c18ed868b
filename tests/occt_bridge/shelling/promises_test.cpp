// What the header promises besides the right shape.
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Message_ProgressIndicator.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>
#include <sstream>

#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

class Impatient : public Message_ProgressIndicator {
 public:
  Standard_Boolean UserBreak() override { return ++asked_ > 2; }
  void Show(const Message_ProgressScope&, Standard_Boolean) override {}

 private:
  int asked_ = 0;
};

std::string textOf(const TopoDS_Shape& shape) {
  std::ostringstream text;
  BRepTools::Write(shape, text);
  return text.str();
}

FailureCode codeOf(const SolidResult& result) { return result.failure.value().code; }

TopoDS_Shape perforatedPlate(int side, double lastHoleAt) {
  std::vector<TopoDS_Shape> holes;
  holes.reserve(side * side);
  for (int i = 0; i < side * side; ++i)
    holes.push_back(rod(
        1, 10, {i + 1 == side * side ? lastHoleAt : 6.0 + 6 * (i % side), 6.0 + 6 * static_cast<int>(i / side), -1}));
  return cut(block(6 * side + 6, 6 * side + 6, 5), group(holes));
}

TEST(ShellPromises, TheInputIsNotChanged) {
  const TopoDS_Shape part = asSplines(cut(block(30, 20, 10), rod(3, 10, {15, 4, 0})));
  const std::string before = textOf(part);
  ASSERT_FALSE(shell(part, inward(1, {faceAt(part, {3, 15, 10})})).failure);
  EXPECT_EQ(textOf(part), before);
}

TEST(ShellPromises, HistoryTellsKeptOffsetRimAndVanishedFacesApart) {
  const TopoDS_Shape part = prism({{1, 0}, {60, 0}, {60, 40}, {0, 40}, {0, 1}}, 30);
  const TopoDS_Face top = faceAt(part, {30, 20, 30}), floor = faceAt(part, {30, 20, 0}),
                    chamfer = faceAt(part, {0.5, 0.5, 9});
  const SolidResult result = shell(part, inward(3, {top}));
  ASSERT_FALSE(result.failure);
  EXPECT_NEAR(query::area(result.history->Modified(floor).First()), 2399.5, 1e-6);
  EXPECT_NEAR(query::area(result.history->Generated(floor).First()), 54 * 34, 1e-6);
  EXPECT_NEAR(query::area(result.history->Modified(top).First()), 2399.5 - 54 * 34, 1e-6);
  EXPECT_TRUE(result.history->Generated(chamfer).IsEmpty());
  EXPECT_EQ(result.vanishedFaces, std::vector<int>{query::subShapes(part, TopAbs_FACE).FindIndex(chamfer)});
  EXPECT_TRUE(query::subShapes(result.shape, TopAbs_FACE).Contains(result.history->Modified(floor).First()));

  const TopoDS_Shape box = block(10, 10, 10);
  const TopoDS_Face lid = faceAt(box, {5, 5, 10});
  EXPECT_NEAR(query::area(shell(box, outward(1, {lid})).history->Modified(lid).First()), 44, 1e-6);
}

TEST(ShellPromises, BadArgumentsAreRefused) {
  const TopoDS_Shape box = block(10, 10, 10);
  for (const double thickness : {0.0, -1.0, std::nan("")})
    EXPECT_EQ(codeOf(shell(box, inward(thickness))), FailureCode::invalidArgument);
  EXPECT_EQ(codeOf(shell(box, inward(1, {faceAt(block(5, 5, 5), {2, 2, 5})}))), FailureCode::invalidArgument);
  EXPECT_EQ(codeOf(shell(faceAt(box, {5, 5, 10}), inward(1))), FailureCode::notASolid);
  EXPECT_EQ(codeOf(offset(box, {-6, Join::sharp, {}})), FailureCode::emptyResult);
}

TEST(ShellPromises, AFailureNamesFacesAndAPoint) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(block(10, 10, 10), TopAbs_FACE);
  TopoDS_Shell open;
  TopoDS_Solid solid;
  BRep_Builder().MakeShell(open);
  BRep_Builder().MakeSolid(solid);
  for (int f = 1; f <= 5; ++f) BRep_Builder().Add(open, faces(f));
  BRep_Builder().Add(solid, open);
  const Failure failure = shell(solid, inward(1)).failure.value();
  EXPECT_EQ(failure.code, FailureCode::invalidSolid);
  ASSERT_EQ(failure.faces.size(), 1U);
  EXPECT_LE(failure.faces.front(), 4);
  EXPECT_DOUBLE_EQ(failure.point.value()[2], 10);
}

TEST(ShellPromises, CanBeCancelled) {
  const opencascade::handle<Impatient> progress = new Impatient;
  EXPECT_EQ(codeOf(shell(block(10, 10, 10), inward(1), progress->Start())), FailureCode::cancelled);
}

TEST(ShellPromises, EverySolidIsDoneEvenInsideOut) {
  const SolidResult result = shell(group({block(10, 10, 10), block(10, 10, 10, {20, 0, 0}).Reversed()}), inward(1));
  EXPECT_TRUE(hasVolume(result, 2 * (1000 - 512)));
}

TEST(ShellPromises, APerforatedPlateIsShelledAndChecked) {
  const TopoDS_Shape plate = perforatedPlate(8, 48);
  EXPECT_TRUE(hasVolume(shell(plate, inward(1)), (54 * 54 - 64 * M_PI) * 5 - (52 * 52 - 256 * M_PI) * 3));

  // A hole from another plate, which crosses one of this plate's.
  TopoDS_Shape top = faceAt(plate, {1, 1, 5}).Oriented(TopAbs_FORWARD);
  const TopTools_IndexedMapOfShape wires =
      query::subShapes(faceAt(perforatedPlate(2, 12.5), {1, 1, 5}).Oriented(TopAbs_FORWARD), TopAbs_WIRE);
  EXPECT_TRUE(flawsOfFaces({TopoDS::Face(top)}).empty());
  top.Free(true);
  for (int w = 1; w <= wires.Extent(); ++w)
    if (!query::looseBounds(wires(w)).IsOut(gp_Pnt(13.4, 12, 5)) && query::size(wires(w)) < 5)
      BRep_Builder().Add(top, wires(w));
  EXPECT_FALSE(flawsOfFaces({TopoDS::Face(top)}).empty());
}

}  // namespace
}  // namespace scallop::test
