// OCCT writes a point or a direction anew for each entity that uses it. Those copies are a third of a file's entities.
#pragma once

#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_Vector.hxx>

#include <array>
#include <cstdint>
#include <map>
#include <utility>

namespace scallop::exchange {

class SharedGeometry {
 public:
  // Gives a placement, a line or a vertex the first of all equal points, directions and vectors that were seen.
  void useIn(const Handle(Standard_Transient) & entity);

 private:
  using Key = std::array<std::uint64_t, 4>;

  Handle(StepGeom_CartesianPoint) first(const Handle(StepGeom_CartesianPoint) & point);
  Handle(StepGeom_Direction) first(const Handle(StepGeom_Direction) & direction);
  Handle(StepGeom_Vector) first(const Handle(StepGeom_Vector) & vector);

  std::map<Key, Handle(StepGeom_CartesianPoint)> points_;
  std::map<Key, Handle(StepGeom_Direction)> directions_;
  std::map<std::pair<const StepGeom_Direction*, double>, Handle(StepGeom_Vector)> vectors_;
};

}  // namespace scallop::exchange
