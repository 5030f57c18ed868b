// Ways across a level for the tool's axis. They follow the skeleton, where there is most room, and cut its corners.
#pragma once

#include <functional>
#include <optional>

#include "core/geometry/box_tree.h"
#include "core/machining/voronoi/diagram.h"

namespace scallop::pocketing {

class Ridges {
 public:
  using IsClear = std::function<bool(Vec2, Vec2)>;

  Ridges() = default;
  // The part of the diagram with more than this clearance.
  Ridges(const voronoi::Diagram& diagram, double clearance);

  // The corners after `from`, up to `to`, with every leg clear. Nothing if it finds no way of at most `longest`.
  std::optional<std::vector<Vec2>> wayBetween(Vec2 from, Vec2 to, double longest, const IsClear& isClear) const;

 private:
  std::optional<int> nodeSeenFrom(Vec2 p, double range, const IsClear& isClear) const;
  // From the last back to the first.
  std::vector<Vec2> shortestBetween(int first, int last, double longest) const;

  std::vector<Vec2> points_;
  std::vector<std::vector<int>> neighbours_;
  BoxTree tree_;
};

}  // namespace scallop::pocketing
