// Cutter compensation, G41 and G42, by LinuxCNC's rules: the tool goes round an outside corner on an arc, and stops
// short of an inside one.
#pragma once

#include "core/machining/gcode/reader.h"
#include "core/machining/gcode/reading/journal.h"

namespace scallop::gcode {

struct Compensation {
  double left = 0;  // how far the tool is to the left of the programmed path; below 0 for the right
  ArcPlane plane = ArcPlane::xy;
  int run = 0;  // counts each time that it is turned on
};

// Turns programmed moves into the tool's own.
class Compensator {
 public:
  Compensator(std::vector<Motion>& motions, Journal& journal) : motions_(motions), journal_(journal) {}

  // It may shorten the moves before. Throws a ProgramError where the controller would stop.
  void add(const Motion& programmed, const Compensation& compensation);
  // The next move does not start where the last one ended.
  void loseTool();

 private:
  void enter(const Motion& programmed);
  void goOn(const Motion& programmed);
  void stopShortOf(const Motion& next, Vec2 corner);
  Motion beside(const Motion& programmed) const;
  void push(const Motion& motion);

  std::vector<Motion>& motions_;
  Journal& journal_;
  Compensation compensation_;
  std::optional<Vec3> tool_;           // where the last move ended
  std::optional<size_t> lastInPlane_;  // the last move of this run that was not along the plane's normal
};

}  // namespace scallop::gcode
