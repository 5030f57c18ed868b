// What a program leaves on the part.
#pragma once

#include "core/machining/verify/tool_on_part.h"

namespace scallop::verifying {

// Which of the surface should be finished, and how well.
struct Expectation {
  std::vector<int> faces;  // ascending
  double floor = -kInfinity;
  double stockTop = kInfinity;  // nothing is left above this, cut or not
  // Whether stock is due to go, down to the floor, where the part has none in plan: in through holes and round it.
  bool cutsThrough = false;
  double highestCusp = 0;
  double deepestCut = 0;
};

// One tool, and all that it cuts in the program.
struct ToolWork {
  ToolOnPart part;
  Sweep sweep;
  double steepest = 0;  // in radians: the surface that is due from this tool
  bool cutsThrough = false;
};

struct Simulation {
  // What one thread remembers from a query, to answer the next one nearby. It has an entry for each tool.
  struct Cursor {
    std::vector<TouchFinder> finders;
    std::vector<int> hints;
  };

  const std::vector<ToolWork>& tools;  // not empty
  Box3 bounds;
  Expectation expected;

  const std::vector<Triangle>& triangles() const { return tools.front().part.triangles(); }
  Cursor newCursor() const;
  // Whether this point of the triangle should be finished, and can be.
  bool isDue(const Triangle& triangle, const Vec3& point, Cursor& cursor) const;
  // The same for a point of the floor that is in a through hole, or beside the part.
  bool isDueThrough(Vec2 point, Cursor& cursor) const;
  // The thickness left over a point, or below 0 the depth cut. Never more than the part's size.
  double leftAt(const Vec3& point, Cursor& cursor) const;
};

// Over the surface that is due.
struct Finish {
  double area = 0, uncutArea = 0;
  double highestCusp = 0, cusp99 = 0;  // 99% of the area has no more than the latter
  Vec3 highestAt;
};

Finish measureFinish(const Simulation& simulation, const Progress& progress);

}  // namespace scallop::verifying
