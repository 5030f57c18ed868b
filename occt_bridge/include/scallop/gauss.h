// The best direction in which to slice some faces: the normal of the parallel planes that are nowhere near tangent to
// them. The caller's shape is never changed, nothing is printed and nothing is thrown.
#pragma once

#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <optional>
#include <string>
#include <vector>

namespace scallop {

struct GaussOptions {
  std::vector<TopoDS_Face> faces;  // by default all
  bool picture = false;
};

struct SlicingDirection {
  Coordinates normal{};  // a unit vector; its opposite is the same direction
  // In radians: the least angle between it and a normal of the faces, or the opposite of one.
  double leastAngle = 0;
};

struct GaussResult {
  // Set when there is no result; the other members are then empty.
  std::optional<Failure> failure;
  // The best, whose angle no direction beats by 0.01 degrees, and then up to 8 other local optima in their order.
  // Empty if every direction is within 2 degrees of some normal, as on a dome.
  std::vector<SlicingDirection> directions;
  std::string svg;  // if a picture was asked for
  std::vector<std::string> warnings;
};

GaussResult gaussMap(const TopoDS_Shape& shape, const GaussOptions& options = {},
                     const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
