// Holes and slots that are too narrow for the tool, and so stay solid. The corners of a pocket are not among them.
#pragma once

#include <functional>

#include "core/geometry/triangle_tree.h"
#include "core/machining/pocket/job.h"
#include "core/machining/voronoi/skeleton.h"

namespace scallop::pocketing {

struct Nook {
  voronoi::Node widest;
  std::vector<voronoi::Span> middle;  // pieces of the line midway between its walls; a round hole has one of no length
  std::vector<int> faces = {};        // of its walls, ascending
};

// Those of one level. `isCut` tells whether the tool covers a point from somewhere else.
std::vector<Nook> nooksOf(const voronoi::Skeleton& skeleton, const Job& job, const std::function<bool(Vec2)>& isCut);

// The nooks of all levels, each hole or slot once.
class SkippedNooks {
 public:
  // `part` must outlive this.
  SkippedNooks(const std::vector<Triangle>& part, const Job& job) : part_(part), job_(job) {}

  // From the top down. The bottom of a sloping valley is left out, as that is a finishing tool's work.
  void add(const Nook& nook, double height);
  // Such as "6 mm wide at X 10 Y 20 (face 7)", in program coordinates.
  std::vector<std::string> names() const;

 private:
  const std::vector<Triangle>& part_;
  const Job& job_;
  std::optional<TriangleTree> walls_;  // built at the first nook
  std::vector<Nook> nooks_;
  std::vector<Box2> boxes_;
};

}  // namespace scallop::pocketing
