// Where tabs go on the loop that a tool takes round a part.
#pragma once

#include "core/machining/mill/job.h"
#include "core/machining/voronoi/outline.h"

namespace scallop::milling {

struct TabSizes {
  int count = 0;
  double width = 0, height = 0;
  bool areRequired = false;  // whether an outline that cannot have them is an error, and not a warning
};

// The part's shadow from above, with the part on the left of each loop.
voronoi::Area shadowOf(const Work& work);

// The loops of the tool's axis along the shadow, at this height. The part is on their right, which is climb milling.
std::vector<toolpath::Pass> loopsRound(const voronoi::Area& shadow, const Job& job, double toolRadius, double height);

// Anticlockwise in a window, and clockwise round an outline.
Polygon polygonOf(const toolpath::Pass& loop, double tolerance);

Vec2 pointAt(const toolpath::Pass& loop, double along);
// A unit vector along the loop.
Vec2 directionAt(const toolpath::Pass& loop, double along);

// The lengths along the loop of the tabs' middles, ascending. They are evenly spread, moved to the nearest straight
// stretch, and only where there is stock beyond the cut to hold them. `room` is the length that each takes. There may
// be fewer than `count`.
std::vector<double> placeTabs(const toolpath::Pass& loop, int count, double room, double toolRadius,
                              const stock::StockModel& stock);

}  // namespace scallop::milling
