// What is asked of a pocketing job, in program coordinates, and how its tolerance is spent.
#pragma once

#include <scallop/tool_path.h>

#include <vector>

#include "core/geometry/vec.h"
#include "core/machining/toolpath/tolerances.h"

namespace scallop::pocketing {

struct Job {
  MachiningOptions options;
  double stepover = 0, stepdown = 0;
  double rampSlope = 0;     // the drop in a unit of travel
  bool subpockets = false;  // algorithm 6.4 of the paper, and not 4.1
  Box3 stock;               // holds the part
  double floor = 0;         // the tip's lowest height
  double safeHeight = 0;
  std::vector<int> faces;  // the floors to keep to, ascending; empty to clear all the stock
  // Faces known to cast no shadow, ascending. Their triangles would only fray the silhouettes.
  std::vector<int> uprightFaces;
  std::vector<int> meshFaces;  // those that are only triangles, and may hold any number of floors
  // The tool is trusted to clear a floor only to this much less than its radius.
  double overlap = 0;
  // A face whose heights differ by this much is still a floor, at its highest point.
  double unevenness = 0;

  double radius() const { return options.tool.diameter / 2; }
  // From the tool's axis to a wall.
  double standOff() const { return radius() + options.leave; }
  Box2 stockPlan() const { return flat(stock); }

  double fittingError() const { return toolpath::kFittingShare * options.tolerance; }
  // Of an offset against the fitted outline: the skeleton's tolerance, and twice the slack.
  double offsetError() const { return toolpath::kSamplingShare * options.tolerance; }
  double skeletonTolerance() const { return offsetError() / 2; }
  // Each loop goes wherever the clearance is this little short, so that a slot as wide as the tool is cut.
  double slack() const { return offsetError() / 4; }
  // Heights this near are one.
  double sameHeight() const { return offsetError(); }
};

}  // namespace scallop::pocketing
