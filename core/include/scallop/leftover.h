// Stock that a job leaves on the part.
#pragma once

#include <scallop/tool_path.h>

#include <optional>
#include <vector>

namespace scallop {

// One connected patch, seen from above.
struct Leftover {
  Coordinates point{};     // where it is thickest, in the part's coordinates
  double area = 0;         // seen from above, in mm2
  double thickness = 0;    // the greatest
  std::vector<int> faces;  // under it, counted from 1; none in a through cut
  // The largest usual tool that would take three quarters of it. No round tool takes all of a sharp inside corner.
  std::optional<Tool> tool;
  // Whether one of the job's own tools is narrow enough, and so was held off by its holder, flutes or way in.
  bool toolWasHeldOff = false;
};

}  // namespace scallop
