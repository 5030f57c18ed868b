// Outward walls at an opening, where flush rims, side faces and joins meet.
#include <BRepClass3d_SolidClassifier.hxx>

#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

bool holds(const SolidResult& result, const gp_Pnt& p) {
  return BRepClass3d_SolidClassifier(result.shape, p, 1e-7).State() == TopAbs_IN;
}

// The chamfer's wall ends flush with the opening, and the fillet's in a side face at z = 19.5.
TEST(ShellRims, AFlushRimStopsAtTheSideFaceBesideIt) {
  const TopoDS_Shape part =
      filleted(prism({{0, 0}, {20, 0}, {20, 12}, {2, 12}, {0, 10}}, 20), 0.5, [](const gp_Pnt& middle) {
        return middle.Distance({11, 12, 20}) < 1;
      });
  const double slide = 2 * std::tan(M_PI / 8);
  gp_Trsf down;
  down.SetTranslation({0, 0, -2});
  const TopoDS_Shape grown = prism({{-2, -2}, {22, -2}, {22, 14}, {2 - slide, 14}, {-2, 10 + slide}}, 24).Moved(down);
  const TopoDS_Shape corner = cut(block(30, 5, 5, {-5, 11.5, 19.5}), rod(2.5, 30, {-5, 11.5, 19.5}, {1, 0, 0}));
  const TopoDS_Shape outer = cut(cut(grown, corner), block(30, 5, 24.5, {-5, 12, -5}));
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(2, {faceAt(part, {10, 12, 10})}))),
                        query::volume(outer) - query::volume(part)));
}

// The opened face leans from the kept one by 7 degrees, so that slab ends square at y = 3, and its round joins with it.
TEST(ShellRims, ARoundJoinEndsSquareBesideASideFace) {
  const TopoDS_Shape part = prism({{0, 0}, {4, 0}, {4, 3}, {3, 11}, {0, 11}}, 10);
  const SolidResult result = shell(part, exactly(outward(1, {faceAt(part, {3.5, 7, 5})}, Join::round)));
  ASSERT_FALSE(result.failure);
  EXPECT_TRUE(holds(result, {4.6, 2.95, -0.6}));
  EXPECT_FALSE(holds(result, {4.6, 3.05, -0.6}));
  EXPECT_FALSE(holds(result, {4.8, 2.95, -0.8}));
}

// The slot's offset stays under that of the top, so the mitre of the lip at x = 2 + sqrt(8) has nothing to meet.
TEST(ShellRims, TheLipOfAClipBesideAnOpeningIsRound) {
  const TopoDS_Shape part = cut(block(20, 16, 12, {-10, -8, 0}), rod(3, 16, {2, -8, 11}, {0, 1, 0}));
  const SolidResult result = shell(part, exactly(outward(1.7, {faceAt(part, {-7, 0, 12})})));
  ASSERT_FALSE(result.failure);
  const auto offLip = [](double gap) { return gp_Pnt(2 + std::sqrt(8) - 0.6 * gap, 0, 12 + 0.8 * gap); };
  EXPECT_TRUE(holds(result, offLip(1.69)));
  EXPECT_FALSE(holds(result, offLip(1.71)));
}

// The groove's offset comes down to z = 12.2 at most, so it cannot end in the opened face.
TEST(ShellRims, AShallowGrooveEndsInASideFace) {
  const TopoDS_Shape part = cut(block(20, 16, 12, {-10, -8, 0}), rod(3, 16, {2, -8, 13.5}, {0, 1, 0}));
  const SolidResult result = shell(part, exactly(outward(1.7, {faceAt(part, {-7, 0, 12})}, Join::round)));
  ASSERT_FALSE(result.failure);
  const auto at = [](double degrees) {
    return gp_Pnt(2 - 2 * std::cos(degrees * M_PI / 180), 0, 13.5 - 2 * std::sin(degrees * M_PI / 180));
  };
  EXPECT_TRUE(holds(result, at(31)));
  EXPECT_FALSE(holds(result, at(29)));
}

}  // namespace
}  // namespace scallop::test
