// Where the tool is and has been. The part is taken to lie in the work offset of the first cut; moves that cannot be
// related to it are left out, and a warning or an error says so if they cut.
#pragma once

#include "core/machining/gcode/reader.h"
#include "core/machining/gcode/reading/compensation.h"
#include "core/machining/gcode/reading/journal.h"
#include "core/machining/gcode/reading/place.h"

namespace scallop::gcode {

class Track {
 public:
  explicit Track(Journal& journal) : journal_(journal) {}

  const Place& position() const { return position_; }
  bool hasCut() const { return hasCut_; }

  // The tool is here, though it did not move, or moved in a way that is not followed.
  void placeAt(int axis, const Ordinate& ordinate) { position_[axis] = ordinate; }
  // If the program has not yet placed this axis, it is taken to have started at `zero`, with a warning.
  void assumeStart(int axis, const Ordinate& zero);

  // For the moves from here on.
  void setCutting(int tool, double feed) {
    tool_ = tool;
    feed_ = feed;
  }
  // `zero` is that of the work offset in force.
  void rapidTo(const Place& to, const Place& zero, const Compensation& compensation = {});
  // `shape` gives the sweep, centre and plane of an arc, in the values of `to`.
  void feedTo(const Place& to, const Place& zero, const Compensation& compensation = {},
              const toolpath::Segment& shape = {});

  // The moves in the part's coordinates, without warnings. Throws a ProgramError.
  Program finish();

 private:
  struct Step {
    Place from, to;
    toolpath::Segment shape;
    bool rapid;
    int line;
    Compensation compensation;
    int tool;
    double feed;
  };

  void add(const Step& step);
  bool isOnPart(const Place& place, int axis) const { return place[axis].datum == partZero_[axis].datum; }
  bool isOnPart(const Place& place) const { return isOnPart(place, 0) && isOnPart(place, 1) && isOnPart(place, 2); }
  void reportUnfollowedFeed(const Step& step);
  void noteBlindRapid(const Step& step, Program& program) const;

  Journal& journal_;
  Place position_;
  Place partZero_ = zeroOf(firstWorkDatum);
  bool hasCut_ = false, hasPartZero_ = false;
  int tool_ = 0;
  double feed_ = 0;
  std::vector<Step> steps_;
};

}  // namespace scallop::gcode
