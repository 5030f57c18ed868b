// Offsets and skeletons of flat regions. Lengths are in the shape's unit, taken to be millimetres.
//
// The region is the shape's faces, which lie in one plane. In a shape without faces it is what the closed wires or
// loose edges bound: one inside another is a hole. The caller's shape is never changed, nothing is printed and nothing
// is thrown.
#pragma once

#include <scallop/failure.h>
#include <scallop/shell.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Shape.hxx>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace scallop {

struct PlanarOffsetOptions {
  double distance = 0;  // above 0 grows the region, below 0 shrinks it
  Join join = Join::round;
  double tolerance = 0.001;  // bounds the error; at least 0.00001
};

struct PlanarOffsetResult {
  // Set when there is no result; the other members are then empty.
  std::optional<Failure> failure;
  // Bounded by lines and arcs. Faces for faces and wires for wires: one, or a compound.
  TopoDS_Shape shape;
  double area = 0;
};

// Fails with `emptyResult` when nothing is left.
PlanarOffsetResult planarOffset(const TopoDS_Shape& shape, const PlanarOffsetOptions& options,
                                const Message_ProgressRange& progress = Message_ProgressRange());

struct SkeletonOptions {
  double tolerance = 0.001;  // at least 0.00001
  // In degrees, from 0 to under 180. A corner that turns by less gets no branch.
  double leastAngle = 5;
};

struct SkeletonPoint {
  std::array<double, 3> point{};
  double clearance = 0;  // its distance from the boundary
};

struct SkeletonResult {
  std::optional<Failure> failure;
  // A compound with a wire for each branch, and a vertex for each mountain.
  TopoDS_Shape shape;
  double length = 0;
  std::vector<SkeletonPoint> mountains;  // where the clearance is locally greatest, the greatest first
  std::vector<SkeletonPoint> valleys;    // the narrows
  std::string svg;
};

// The medial axis: the centres of the circles inside the region that touch its boundary twice.
SkeletonResult skeleton(const TopoDS_Shape& shape, const SkeletonOptions& options = {},
                        const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
