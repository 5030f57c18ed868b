// Random prisms with holes, pockets, bosses and fillets. Distances and inside tests are OCCT's own.
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepTools.hxx>
#include <TopoDS.hxx>
#include <gp_Ax1.hxx>
#include <random>

#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

class RandomPart {
 public:
  explicit RandomPart(int seed) : random_(seed) {
    const int corners = 4 + static_cast<int>(between(0, 5));
    std::vector<gp_Pnt2d> outline;
    for (int i = 0; i < corners; ++i) {
      const double angle = 2 * M_PI * (i + between(-0.25, 0.25)) / corners, radius = between(14, 30);
      outline.emplace_back(radius * std::cos(angle), radius * std::sin(angle));
    }
    height_ = std::round(between(8, 24));
    shape = prism(outline, height_);
    round([&](const gp_Pnt& p) { return p.Z() > 1 && p.Z() < height_ - 1; });
    for (int count = 1 + static_cast<int>(between(0, 4)); count > 0; --count) addFeature();
    round([&](const gp_Pnt& p) { return std::abs(p.Z() - height_) < 1e-6; });
    thickness = std::round(between(2, 12)) / 4;
  }

  double between(double low, double high) {
    return low + (high - low) * (static_cast<double>(random_()) / 4294967296.0);
  }

  TopoDS_Shape shape;
  double thickness = 0;

 private:
  void keep(const TopoDS_Shape& changed) {
    if (!changed.IsNull() && query::count(changed, TopAbs_SOLID) == 1 && query::isValid(changed) &&
        query::greatestTolerance(changed) < 1e-2)
      shape = changed;
  }

  // Radii are multiples of a quarter, as thicknesses are, so some are equal.
  void round(const std::function<bool(const gp_Pnt&)>& chosen) {
    const double radius = std::round(between(2, 14)) / 4;
    if (between(0, 1) < 0.6) keep(filleted(shape, radius, chosen));
  }

  void addFeature() {
    const double x = between(-14, 14), y = between(-14, 14), size = between(1, 6), kind = between(0, 6),
                 level = between(2, height_ - 2);
    if (kind < 1)
      keep(cut(shape, rod(size, 60, {x, y, -10})));
    else if (kind < 2)
      keep(cut(shape, block(2 * size, 1.3 * size, 60, {x, y, level})));
    else if (kind < 3)
      keep(fused(shape, rod(size, level + 2, {x, y, height_ - 1})));
    else if (kind < 4)
      keep(fused(shape, block(3 * size, size, level + 2, {x, y, height_ - 1})));
    else if (kind < 5)
      keep(cut(shape, rod(size / 2, 90, {-45, y, level}, {1, x / 40, 0})));
    else
      keep(fused(shape, frustum(size + 2, size / 2, level + 2, {x, y, height_ - 1})));
  }

  std::mt19937 random_;
  double height_;
};

std::vector<TopoDS_Face> openingOf(const TopoDS_Shape& shape, int seed) {
  if (seed % 3 == 0) return {};
  const int number = query::outermostFlatFaces(shape, {0, 0, seed % 3 == 1 ? -1.0 : 1.0}).at(0);
  return {TopoDS::Face(query::subShapes(shape, TopAbs_FACE)(number))};
}

ShellOptions optionsOf(const RandomPart& part, int seed) {
  return (seed % 4 == 3 ? outward : inward)(part.thickness, openingOf(part.shape, seed),
                                            seed % 5 == 4 ? Join::round : Join::sharp);
}

class RandomShell : public testing::TestWithParam<int> {
 protected:
  void SetUp() override {
    result = shell(part.shape, options);
    ASSERT_FALSE(result.failure) << result.failure->message;
  }

  RandomPart part{GetParam()};
  ShellOptions options = optionsOf(part, GetParam());
  SolidResult result;
};

TEST_P(RandomShell, IsNeverThin) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(part.shape, TopAbs_FACE);
  const auto distanceTo = [](const gp_Pnt& p, const TopoDS_Shape& shape) {
    return BRepExtrema_DistShapeShape(BRepBuilderAPI_MakeVertex(p), shape).Value();
  };
  int measured = 0;
  for (int f = 1; f <= faces.Extent(); ++f) {
    if (!options.open.empty() && faces(f).IsSame(options.open.front())) continue;
    for (const TopoDS_Shape& offset : result.history->Generated(faces(f))) {
      const std::optional<gp_Pnt> point = query::pointInside(TopoDS::Face(offset));
      // Next to an opening the wall ends, and is not thin for that.
      if (!point || (!options.open.empty() && distanceTo(*point, options.open.front()) < part.thickness)) continue;
      EXPECT_GE(distanceTo(*point, query::subShapes(part.shape, TopAbs_SHELL)(1)), part.thickness * (1 - 1e-3));
      ++measured;
    }
  }
  EXPECT_GT(measured, 0);
}

TEST_P(RandomShell, HasMoreVolumeWhenThicker) {
  options.thickness *= 1.2;
  const SolidResult thicker = shell(part.shape, options);
  ASSERT_FALSE(thicker.failure) << thicker.failure->message;
  EXPECT_GT(thicker.volume, result.volume);
}

TEST_P(RandomShell, IsTheSameWhereverThePartLies) {
  gp_Trsf move;
  move.SetRotation(gp_Ax1({part.between(-300, 300), 70, -20}, {part.between(-1, 1), part.between(-1, 1), 0.4}),
                   part.between(0, 6));
  // Every other part is moved by a location, and the rest by new geometry.
  BRepBuilderAPI_Transform moved(part.shape, move, GetParam() % 2 == 0);
  for (TopoDS_Face& face : options.open) face = TopoDS::Face(moved.ModifiedShape(face));
  const SolidResult there = shell(moved.Shape(), options);
  EXPECT_TRUE(hasVolume(there, result.volume, 1e-4));
  EXPECT_EQ(there.vanishedFaces, result.vanishedFaces);
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomShell, testing::Range(0, 20));

}  // namespace
}  // namespace scallop::test
