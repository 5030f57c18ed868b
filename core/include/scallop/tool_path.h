// Tools, the options that all machining operations share, and the tool path that they all return.
// Lengths are in millimetres, and feeds in millimetres a minute.
#pragma once

#include <scallop/failure.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace scallop {

using Coordinates = std::array<double, 3>;

enum class ToolShape : std::uint8_t {
  ball,
  flat,
  bull,   // flat, with a rounded corner
  drill,  // with a point of 118 degrees
};

// The shank is as wide as the cutter. A member that is 0 is not known, or is left to the job.
struct Tool {
  ToolShape shape = ToolShape::ball;
  double diameter = 0;      // above 0
  double cornerRadius = 0;  // of a bull nose: above 0, and under half the diameter
  double fluteLength = 0;   // the tool cuts only this far above its tip
  // The holder is an endless cylinder that starts `holderHeight` above the tip.
  double holderDiameter = 0;
  double holderHeight = 0;
  double feed = 0;     // replaces the job's cutting feed
  double spindle = 0;  // replaces the job's spindle speed
  int number = 0;      // in the machine's tool table; in a list of tools, by default its place from 1
};

// Such as "flat:6" or "bull:10:1".
std::string nameOf(const Tool& tool);

// How the part sits on the machine, in the part's coordinates. The part is turned the shortest way that brings `up`
// to +Z, and about X if `up` is -Z. "Program coordinates" are those after this set-up.
struct Setup {
  Coordinates up{0, 0, 1};  // not zero
  Coordinates origin{0, 0, 0};
};

// All above 0. The spindle turns clockwise.
struct Feeds {
  // Marks a plunge feed that was not set. To code that computes with it, it is the 300 that goes with the default cut.
  static constexpr double kFollowsCut = 300 + 1e-12;

  double cut = 1000;
  double plunge = kFollowsCut;
  double spindle = 10000;  // revolutions a minute; 0 leaves it stopped, as for a probe

  // `plunge` if that was set, and otherwise 0.3 of `cut`.
  double plungeFeed() const { return plunge == kFollowsCut ? cut * 3 / 10 : plunge; }
};

enum class CutDirection : std::uint8_t { zigzag, climb, conventional };

struct MachiningOptions {
  Tool tool;
  // Bounds the whole error of the program: meshing, fitting and rounding. At least 0.0005.
  double tolerance = 0.01;
  double leave = 0;  // stock to leave on every face; 0 or more
  Setup setup;
  // The tip's lowest program Z. By default the bottom of a solid, and no limit for an open surface.
  std::optional<double> floor;
  // The program Z of rapid moves, above the part. By default 5 mm above it.
  std::optional<double> safeHeight;
  // By default zigzag for finishing, and climb for pockets.
  std::optional<CutDirection> direction;
  Feeds feeds;
};

enum class MoveKind : std::uint8_t {
  rapid,
  plunge,  // into the work, at the plunge feed
  link,    // from one cut to the next; `feedOf` gives its feed, and that of a cut
  cut,
};

// Named so that the first axis turns anticlockwise into the second.
enum class ArcPlane : std::uint8_t { xy, zx, yz };

// A line, an arc, or a helix if the ends differ along the plane's normal.
struct Move {
  MoveKind kind = MoveKind::cut;
  Coordinates to{};
  double sweep = 0;  // radians anticlockwise, of any size; 0 for a line
  Coordinates centre{};
  ArcPlane plane = ArcPlane::xy;
  double feed = 0;  // above 0, it replaces the feed that goes with the kind
};

// A run of moves that drills one hole, and that a post may write as a canned cycle. It starts and ends at one point
// above the hole.
struct DrillCycle {
  int firstMove = 0;
  int moveCount = 0;
  double retractHeight = 0;  // where feeding starts, and where the drill goes between pecks
  double bottom = 0;
  double peck = 0;  // 0 drills in one go
};

// The motion of the tool's tip, in program coordinates. It starts and ends at the safe height.
struct ToolPath {
  Tool tool;
  Setup setup;
  Feeds feeds;
  double tolerance = 0.01;
  Coordinates start{};
  std::vector<Move> moves;
  std::vector<DrillCycle> cycles = {};  // in the order of their moves
  std::string name = {};                // in a job of several paths, what this one does, such as "rough"
};

// The feed of the move with this index, or 0 for a rapid. A cut or a link takes its own feed or the cutting feed, but
// no more than the plunge feed if any of it goes down more steeply than 45 degrees.
double feedOf(const ToolPath& path, int move);

struct PathTotals {
  double cutLength = 0;
  double feedLength = 0;  // cuts, links and plunges
  double rapidLength = 0;
  int retractions = 0;  // between cuts, so without the last
  double minutes = 0;   // at full speed, with no time for acceleration
};

PathTotals totalsOf(const ToolPath& path, double rapidFeed = 5000);

struct MachiningResult {
  // Set when there is no result; the other members are then empty.
  std::optional<Failure> failure;
  ToolPath path;
  int paths = 0;  // connected cuts, before linking
  std::vector<std::string> warnings;
};

}  // namespace scallop
