#include "occt_bridge/support/span_ends.h"

#include <gmock/gmock.h>

#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>

namespace scallop {
namespace {

TEST(SpanEnds, FollowAPeriodicSplinePastItsPeriod) {
  // It has a knot at each third of a turn.
  const Handle(Geom_BSplineCurve) circle = GeomConvert::CurveToBSplineCurve(new Geom_Circle(gp::XOY(), 1));
  const Handle(Geom_Surface) tube = new Geom_SurfaceOfLinearExtrusion(circle, gp::DZ());
  constexpr double kThird = 2 * M_PI / 3;
  for (const std::vector<double>& ends :
       {std::vector<double>{-1, 0, kThird, 2 * kThird, 5}, std::vector<double>{7, 4 * kThird, 5 * kThird, 12}}) {
    const auto areThose = testing::Pointwise(testing::DoubleNear(1e-12), ends);
    EXPECT_THAT(spanEndsOf(GeomAdaptor_Curve(circle, ends.front(), ends.back())), areThose);
    EXPECT_THAT(spanEndsOf(GeomAdaptor_Surface(tube, ends.front(), ends.back(), 0, 1), 0), areThose);
  }
}

}  // namespace
}  // namespace scallop
