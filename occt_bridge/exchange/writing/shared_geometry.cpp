#include "occt_bridge/exchange/writing/shared_geometry.h"

#include <StepGeom_Axis2Placement2d.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_Line.hxx>
#include <StepShape_VertexPoint.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TCollection_HAsciiString.hxx>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace scallop::exchange {
namespace {

// A file has 13 digits, so what differs only in the last bits, or in a part this small beside the rest, is the same.
constexpr int kNoisyBits = 8;
constexpr double kNoiseShare = 1e-14;

template <class ValueAt>
std::array<std::uint64_t, 4> keyOf(int count, ValueAt valueAt) {
  double greatest = 0;
  for (int axis = 1; axis <= count; ++axis) greatest = std::max(greatest, std::abs(valueAt(axis)));
  std::array<std::uint64_t, 4> key{static_cast<std::uint64_t>(count)};
  for (int axis = 1; axis <= count; ++axis) {
    const double value = valueAt(axis);
    if (std::abs(value) <= kNoiseShare * greatest) continue;
    std::memcpy(&key[axis], &value, sizeof value);
    key[axis] = (key[axis] + (1U << (kNoisyBits - 1))) >> kNoisyBits;
  }
  return key;
}

bool isNameless(const Handle(StepRepr_RepresentationItem) & item) {
  return item && item->Name() && item->Name()->IsEmpty();
}

}  // namespace

void SharedGeometry::useIn(const Handle(Standard_Transient) & entity) {
  const Handle(Standard_Type)& type = entity->DynamicType();
  if (type == STANDARD_TYPE(StepGeom_Axis2Placement3d)) {
    auto& placement = static_cast<StepGeom_Axis2Placement3d&>(*entity);
    placement.SetLocation(first(placement.Location()));
    if (placement.HasAxis()) placement.SetAxis(first(placement.Axis()));
    if (placement.HasRefDirection()) placement.SetRefDirection(first(placement.RefDirection()));
  } else if (type == STANDARD_TYPE(StepGeom_Axis2Placement2d)) {
    auto& placement = static_cast<StepGeom_Axis2Placement2d&>(*entity);
    placement.SetLocation(first(placement.Location()));
    if (placement.HasRefDirection()) placement.SetRefDirection(first(placement.RefDirection()));
  } else if (type == STANDARD_TYPE(StepGeom_Line)) {
    auto& line = static_cast<StepGeom_Line&>(*entity);
    line.SetPnt(first(line.Pnt()));
    line.SetDir(first(line.Dir()));
  } else if (type == STANDARD_TYPE(StepShape_VertexPoint)) {
    auto& vertex = static_cast<StepShape_VertexPoint&>(*entity);
    if (const auto point = Handle(StepGeom_CartesianPoint)::DownCast(vertex.VertexGeometry()))
      vertex.SetVertexGeometry(first(point));
  }
}

Handle(StepGeom_CartesianPoint) SharedGeometry::first(const Handle(StepGeom_CartesianPoint) & point) {
  if (!isNameless(point)) return point;
  const Key key = keyOf(point->NbCoordinates(), [&](int axis) { return point->CoordinatesValue(axis); });
  return points_.try_emplace(key, point).first->second;
}

Handle(StepGeom_Direction) SharedGeometry::first(const Handle(StepGeom_Direction) & direction) {
  if (!isNameless(direction)) return direction;
  const Key key =
      keyOf(direction->NbDirectionRatios(), [&](int axis) { return direction->DirectionRatiosValue(axis); });
  const auto [entry, isNew] = directions_.try_emplace(key, direction);
  if (!isNew) return entry->second;
  // It stands for exact ones too. OCCT's mesher skips a cone whose seam leans by even so little.
  const Handle(TColStd_HArray1OfReal) ratios = new TColStd_HArray1OfReal(1, direction->NbDirectionRatios());
  for (int axis = 1; axis <= ratios->Upper(); ++axis)
    ratios->SetValue(axis, key[axis] == 0 ? 0 : direction->DirectionRatiosValue(axis));
  direction->SetDirectionRatios(ratios);
  return entry->second;
}

Handle(StepGeom_Vector) SharedGeometry::first(const Handle(StepGeom_Vector) & vector) {
  if (!isNameless(vector)) return vector;
  vector->SetOrientation(first(vector->Orientation()));
  return vectors_.try_emplace({vector->Orientation().get(), vector->Magnitude()}, vector).first->second;
}

}  // namespace scallop::exchange
