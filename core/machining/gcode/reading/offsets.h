// Where a program's zero is: the work offsets, G92's shift on top of them, and the two homes.
#pragma once

#include <map>

#include "core/machining/gcode/reading/modes.h"
#include "core/machining/gcode/reading/track.h"

namespace scallop::gcode {

class Offsets {
 public:
  Place zeroOf(int workOffset) const;
  Vec3 shift() const { return isShifted_ ? toolpath::vecOf(shift_) : Vec3{}; }
  const Place& home(bool second) const { return homes_[second ? 1 : 0]; }

  // Acts on G10, G28.1, G30.1, G52 and G92 to G92.3. True if that used the block's X, Y and Z.
  bool apply(const Block& block, const Modes& modes, Track& track, Journal& journal);

 private:
  void setWorkOffset(const Block& block, const Modes& modes, Track& track, Journal& journal);

  std::map<int, Place> zeros_;  // those that the program has set
  Coordinates shift_{};
  bool isShifted_ = true;
  std::array<Place, 2> homes_{gcode::zeroOf(lostDatum), gcode::zeroOf(lostDatum)};
};

}  // namespace scallop::gcode
