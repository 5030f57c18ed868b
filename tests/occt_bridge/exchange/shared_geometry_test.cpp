#include "occt_bridge/exchange/writing/shared_geometry.h"

#include <gtest/gtest.h>

#include <StepGeom_Axis2Placement2d.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TCollection_HAsciiString.hxx>

namespace scallop::exchange {
namespace {

Handle(StepGeom_Axis2Placement2d) placementAt(double x, double lean, SharedGeometry& shared) {
  const Handle(TCollection_HAsciiString) name = new TCollection_HAsciiString("");
  const Handle(StepGeom_CartesianPoint) point = new StepGeom_CartesianPoint;
  point->Init2D(name, x, 2);
  const Handle(TColStd_HArray1OfReal) ratios = new TColStd_HArray1OfReal(1, 2, -1);
  ratios->SetValue(1, lean);
  const Handle(StepGeom_Direction) direction = new StepGeom_Direction;
  direction->Init(name, ratios);
  Handle(StepGeom_Axis2Placement2d) placement = new StepGeom_Axis2Placement2d;
  placement->Init(name, point, /*hasArefDirection=*/true, direction);
  shared.useIn(placement);
  return placement;
}

TEST(SharedGeometry, SharesOnlyWhatAFileCouldNotTellApart) {
  SharedGeometry shared;
  const auto first = placementAt(1, 0, shared), same = placementAt(1 + 4e-16, 0, shared),
             other = placementAt(1 + 1e-12, 1e-12, shared);
  EXPECT_TRUE(same->Location() == first->Location());
  EXPECT_TRUE(same->RefDirection() == first->RefDirection());
  EXPECT_FALSE(other->Location() == first->Location());
  EXPECT_FALSE(other->RefDirection() == first->RefDirection());
}

TEST(SharedGeometry, NeverGivesAnExactDirectionTheNoiseOfAnother) {
  SharedGeometry shared;
  placementAt(1, 2.5e-16, shared);
  EXPECT_EQ(placementAt(1, 0, shared)->RefDirection()->DirectionRatiosValue(1), 0);
}

}  // namespace
}  // namespace scallop::exchange
