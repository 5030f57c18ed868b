#include <gtest/gtest.h>

#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>

#include <functional>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::test {
namespace {

const Vec3 kAxis = Vec3{2, -3, 6} / 7;

// `reach` is given the cosine between a direction and the axis.
void expectReach(const TopoDS_Shape& analytic, const std::function<double(double)>& reach) {
  for (const TopoDS_Shape& shape : {analytic, BRepBuilderAPI_NurbsConvert(analytic, true).Shape()}) {
    const Bnd_Box box = query::tightBounds(shape);
    for (int k = 0; k < 3; ++k) {
      EXPECT_NEAR(vecOf(box.CornerMax().XYZ())[k], reach(kAxis[k]), 1e-6);
      EXPECT_NEAR(vecOf(box.CornerMin().XYZ())[k], -reach(-kAxis[k]), 1e-6);
    }
  }
}

TEST(TightBounds, FindThePeaksOfATiltedTorus) {
  expectReach(BRepPrimAPI_MakeTorus(gp_Ax2({}, xyzOf(kAxis)), 40, 3).Shape(),
              [](double cosine) { return 40 * std::sqrt(1 - cosine * cosine) + 3; });
}

TEST(TightBounds, StopAtTheRimOfATiltedHemisphere) {
  expectReach(BRepPrimAPI_MakeSphere(gp_Ax2({}, xyzOf(kAxis)), 9, 0, kPi / 2).Shape(),
              [](double cosine) { return cosine > 0 ? 9 : 9 * std::sqrt(1 - cosine * cosine); });
}

}  // namespace
}  // namespace scallop::test
