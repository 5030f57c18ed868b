// The cuts that clear one level: algorithms 4.1 and 6.4 of the paper, with spurs, and trimmed to the stock.
#pragma once

#include <set>

#include "core/machining/pocket/nooks.h"
#include "core/machining/pocket/ridges.h"
#include "core/machining/pocket/stock.h"
#include "core/machining/voronoi/skeleton.h"

namespace scallop::pocketing {

struct Cut {
  // A neighbour one stepover farther from the walls, and its point nearest to this cut.
  struct Inner {
    int cut;
    Vec2 near;
    double gap;
  };

  Chain chain;  // with the walls on its right, which is climb milling
  bool closed = true;
  std::optional<Vec2> door;  // where a closed cut is outside the stock; an open one is so at both ends
  voronoi::Node summit;      // the roomiest place beside it
  int subpocket = 0;
  std::vector<Inner> inner = {};  // to be cut first
  bool outermost = true;          // whether it is inner to no other
};

class LevelPlan {
 public:
  // A connected part of where the tool's axis may be.
  struct Room {
    voronoi::Node summit;
    std::vector<int> cuts = {};
  };

  // `air` is where the whole tool may be.
  LevelPlan(const voronoi::Area& air, const Job& job);

  const std::vector<Cut>& cuts() const { return cuts_; }
  const std::vector<Room>& rooms() const { return rooms_; }
  const std::vector<Nook>& nooks() const { return nooks_; }
  // The radius of the largest circle in the air that is too small for the tool and centred in the stock.
  double greatestNookClearance() const { return greatestNookClearance_; }

  // The room that holds `p`, within the tolerance.
  std::optional<int> roomAt(Vec2 p) const;
  // The rooms from which the tool covers some of a floor with this outline.
  std::set<int> roomsOver(const std::vector<Polygon>& outline) const;
  // Whether the tool may go straight from one place where it may be to another.
  bool isClear(Vec2 from, Vec2 to) const;
  // The corners of a way between two such places, after `from`. Nothing if it would be slower than leaving the work.
  std::optional<std::vector<Vec2>> wayBetween(Vec2 from, Vec2 to) const;

 private:
  // Gives the room of each node that is in one.
  std::vector<int> addRooms(const voronoi::Skeleton& skeleton);

  Job job_;
  voronoi::SpanTree walls_;
  Ridges ridges_;
  double greatestNookClearance_ = 0;
  std::vector<Cut> cuts_;
  std::vector<Room> rooms_;
  std::vector<Nook> nooks_;
  // The rooms' boundaries.
  voronoi::SpanTree rims_;
  std::vector<int> roomOfRim_;
  Region inRooms_;
};

}  // namespace scallop::pocketing
