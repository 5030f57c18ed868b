#include "occt_bridge/support/span_ends.h"

#include <gmock/gmock.h>

#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt.hxx>

namespace scallop {
namespace {

TEST(SpanEnds, AreFoundInAVerySmoothSpline) {
  TColgp_Array1OfPnt poles(1, 8);
  for (int i = 1; i <= 8; ++i) poles(i) = gp_Pnt(i, i % 2, 0);
  TColStd_Array1OfReal knots(1, 4);
  TColStd_Array1OfInteger repeats(1, 4);
  for (int i = 1; i <= 4; ++i) {
    knots(i) = i;
    repeats(i) = i == 1 || i == 4 ? 6 : 1;
  }
  const GeomAdaptor_Curve curve(new Geom_BSplineCurve(poles, knots, repeats, 5), 1.5, 4);
  EXPECT_THAT(spanEndsOf(curve), testing::ElementsAre(1.5, 2, 3, 4));
}

}  // namespace
}  // namespace scallop
