// The path of a measuring probe's ball over one plane section of a shape, seen from above.
//
// The path is exact within its plane, and takes no account of the shape beside it: see `overcut`. The caller's shape is
// never changed, nothing is printed and nothing is thrown.
#pragma once

#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Shape.hxx>

#include <array>
#include <string>
#include <vector>

namespace scallop {

struct ProbeOptions {
  // The spindle stays stopped, `direction` is not used, and `leave` holds the ball off the section.
  MachiningOptions machining;
  // The plane is where dot(normal, point) = offset, in the part's coordinates. The normal is not along the spindle.
  Coordinates normal{0, 1, 0};
  double offset = 0;
};

struct ProbePoint {
  Coordinates centre{}, contact{};
  Coordinates normal{};  // the unit vector from the contact to the centre
};

// Points are in program coordinates.
struct ProbeResult : MachiningResult {
  std::vector<ProbePoint> points;
  // The two ends of each stretch of the section that the ball is too large to touch.
  std::vector<std::array<Coordinates, 2>> untouched;
  // How deep the ball goes into the shape, up to its radius. It exceeds the tolerance, with a warning, where the
  // surface slopes across the plane or a wall stands beside it.
  double overcut = 0;
  std::string plot;  // SVG of the section, its scallop hull and the path
};

ProbeResult probe(const TopoDS_Shape& shape, const ProbeOptions& options,
                  const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
