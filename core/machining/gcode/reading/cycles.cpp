#include "core/machining/gcode/reading/cycles.h"

namespace scallop::gcode {
namespace {

constexpr int kChipBreaking = 730, kLeftTap = 740, kFineBore = 760, kDrill = 810, kPeck = 830, kTap = 840, kReam = 850,
              kBackBore = 870, kDwellBore = 890;
// A peck's rapid stops this far above the last one's bottom.
constexpr double kPeckGap = 0.254;
constexpr double kGreatestRepeats = 1e9;

// One hole. Levels are along the plane's normal.
class Hole {
 public:
  Hole(const Place& centre, int normal, const Place& zero, Track& track, Journal& journal)
      : centre_(centre), normal_(normal), zero_(zero), track_(track), journal_(journal) {}

  void rapidTo(const Ordinate& level, const Vec3& aside = {}) { track_.rapidTo(placeAt(level, aside), zero_); }
  void feedTo(const Ordinate& level) { track_.feedTo(placeAt(level, {}), zero_); }

 private:
  Place placeAt(const Ordinate& level, const Vec3& aside) {
    journal_.countStep();
    Place place{centre_[0] + aside.x, centre_[1] + aside.y, centre_[2] + aside.z};
    place[normal_] = level;
    return place;
  }

  Place centre_;
  int normal_;
  const Place& zero_;
  Track& track_;
  Journal& journal_;
};

struct Levels {
  Ordinate top, bottom;  // the R plane, and the hole's end
  Ordinate clear;        // where the tool is left
};

void peck(Hole& hole, const Levels& levels, double step, bool clearsChips) {
  if (step <= 0) throw ProgramError("a pecking cycle needs a Q above 0");
  for (Ordinate level = levels.top + -step; level.value > levels.bottom.value; level = level + -step) {
    hole.feedTo(level);
    if (clearsChips) hole.rapidTo(levels.top);
    hole.rapidTo(level + kPeckGap);
  }
}

// The bar goes through the hole off centre, and cuts on its way back up to `end`.
void boreFromBehind(Hole& hole, const Levels& levels, const Vec3& aside, const Ordinate& end) {
  hole.rapidTo(levels.top, aside);
  hole.rapidTo(levels.bottom, aside);
  hole.rapidTo(levels.bottom);
  hole.feedTo(end);
  hole.feedTo(levels.bottom);
  hole.rapidTo(levels.bottom, aside);
  hole.rapidTo(levels.clear, aside);
  hole.rapidTo(levels.clear);
}

void drill(int code, Hole& hole, const Levels& levels, double peckStep) {
  if (code == kPeck || code == kChipBreaking) peck(hole, levels, peckStep, code == kPeck);
  hole.feedTo(levels.bottom);
  if (code == kReam) hole.feedTo(levels.top);
  const bool feedsOut = code == kTap || code == kLeftTap || code == kDwellBore;
  feedsOut ? hole.feedTo(levels.clear) : hole.rapidTo(levels.clear);
}

// Fanuc counts with K, and drills no hole for 0.
int repeatsOf(int code, const Block& block) {
  const double repeats = block['L'].value_or(code == kBackBore ? 1 : block['K'].value_or(1));
  if (repeats < 0 || repeats > kGreatestRepeats || repeats != std::floor(repeats))
    throw ProgramError("a cycle's count must be a whole number");
  return static_cast<int>(repeats);
}

// A level that cannot be compared is a home or the tool's start, and is taken to be the higher one.
bool isBelow(const Ordinate& level, const Ordinate& top) { return level.datum == top.datum && level.value < top.value; }
bool isAbove(const Ordinate& level, const Ordinate& top) { return level.datum != top.datum || level.value > top.value; }

}  // namespace

bool isCycle(int code) {
  return code == kChipBreaking || code == kLeftTap || code == kFineBore ||
         (code >= kDrill && code <= kDwellBore && code % 10 == 0);
}

void Cycles::run(int code, const Block& block, const Modes& modes, const Place& zero, const Vec3& shift, Track& track,
                 Journal& journal) {
  const int normal = 2 - static_cast<int>(modes.plane);
  for (const int letter : {'X' + normal, +'R', +'Q', +'I', +'J', +'K'}) {
    if (block[letter]) kept_.values[letter - 'A'] = block[letter];
  }
  if (!kept_['X' + normal] || !kept_['R']) throw ProgramError("a drilling cycle needs a depth and an R plane");
  for (int axis = 0; axis < 3; ++axis) {
    if (modes.incremental || (axis != normal && !block['X' + axis])) track.assumeStart(axis, zero[axis]);
  }
  const Ordinate start = startLevel_.value_or(track.position()[normal]);
  startLevel_ = start;

  const Ordinate origin = zero[normal] + shift[normal];
  Levels levels;
  levels.top = (modes.incremental ? start : origin) + modes.lengthOf(kept_, 'R');
  const Ordinate depthOrigin = modes.incremental ? levels.top : origin;
  levels.bottom = depthOrigin + modes.lengthOf(kept_, 'X' + normal);
  if (levels.top.value < levels.bottom.value) throw ProgramError("a drilling cycle's R plane is below its depth");
  levels.clear = modes.cyclesReturnToStart && !isBelow(start, levels.top) ? start : levels.top;

  Place centre = track.position();
  if (isBelow(start, levels.top)) Hole(centre, normal, zero, track, journal).rapidTo(levels.top);
  for (int repeat = repeatsOf(code, block); repeat > 0; --repeat) {
    for (int axis = 0; axis < 3; ++axis) {
      if (axis == normal || !block['X' + axis]) continue;
      centre[axis] = (modes.incremental ? centre[axis] : zero[axis] + shift[axis]) + modes.lengthOf(block, 'X' + axis);
    }
    Hole hole(centre, normal, zero, track, journal);
    const Ordinate here = track.position()[normal];
    hole.rapidTo(isAbove(here, levels.top) ? here : levels.clear);
    hole.rapidTo(levels.top);
    if (code != kBackBore) {
      drill(code, hole, levels, modes.lengthOf(kept_, 'Q'));
      continue;
    }
    const Vec3 offsets{modes.lengthOf(kept_, 'I'), modes.lengthOf(kept_, 'J'), modes.lengthOf(kept_, 'K')};
    if (!kept_['I' + normal]) throw ProgramError("G87 is supported in LinuxCNC's form only, with I, J and K");
    boreFromBehind(hole, levels, offsets, (modes.incremental ? levels.bottom : origin) + offsets[normal]);
  }
}

}  // namespace scallop::gcode
