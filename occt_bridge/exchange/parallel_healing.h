// The healing that follows a translation is about half of the time it takes to read a solid, and most of it is done
// face by face. Here faces that do not touch are healed at once, and those that do keep their order. So the result is
// OCCT's own, on any number of threads.
#pragma once

#include <ShapeAlgo_ToolContainer.hxx>

namespace scallop::exchange {

class ParallelHealing : public ShapeAlgo_ToolContainer {
 public:
  // Of its faces' modes, only the wire's `FixSameParameterMode` and `FixNonAdjacentIntersectingEdgesMode` may be
  // changed.
  Handle(ShapeFix_Shape) FixShape() const override;
};

}  // namespace scallop::exchange
