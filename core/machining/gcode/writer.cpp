#include <fmt/format.h>
#include <scallop/gcode.h>

#include <array>
#include <cctype>

#include "core/machining/gcode/comment.h"
#include "core/machining/gcode/units.h"
#include "core/machining/toolpath/pass.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/support/indices.h"

namespace scallop {
namespace {

using toolpath::Segment;
using toolpath::vecOf;

// Keeps every move within Grbl's line, and every number within a controller's range.
constexpr double kGreatestCoordinate = 1e5;
constexpr size_t kLongestLine = 79;
constexpr double kFeedSteps = 1000;  // in a unit
constexpr double kLeastFeed = 0.1;
constexpr double kGreatestRate = 1e6;
constexpr double kGreatestSweep = 1e5;
// With a shorter chord, rounding could swap an arc's ends and so make it a full circle.
constexpr double kShortestArcChord = 0.02;
// Rounding moves an arc by up to this many last digits: its centre, and the start that gives its radius.
constexpr double kDigitsOfError = 3;
constexpr double kSpindleRunUpSeconds = 2;
// The decimals of a Fanuc control's least increment.
constexpr int kFanucMillimetreDigits = 3, kFanucInchDigits = 4;
constexpr int kFirstWorkOffset = 54, kLastWorkOffset = 59;
// The top of the machine's travel, by the convention of LinuxCNC, Fanuc and Haas.
constexpr double kMachineTop = 0;

bool isInRange(const Coordinates& p) { return norm(vecOf(p)) < kGreatestCoordinate; }

bool isSameTool(const Tool& a, const Tool& b) {
  return a.number == b.number && a.shape == b.shape && a.diameter == b.diameter && a.cornerRadius == b.cornerRadius;
}

std::optional<std::string> faultIn(const GcodeOptions& options) {
  if (options.toolNumber < 0) return "the tool number must be 0 or more";
  if (options.toolNumber > 0 && options.post == Post::grbl)
    return "Grbl cannot change tools, so it takes no tool number";
  if (options.workOffset != 0 && (options.workOffset < kFirstWorkOffset || options.workOffset > kLastWorkOffset))
    return "the work offset must be from G54 to G59";
  if (options.park && !isInRange(*options.park)) return "the park position is out of range";
  return std::nullopt;
}

std::optional<std::string> faultInChange(const Tool& from, const Tool& to, const GcodeOptions& options) {
  if (isSameTool(from, to)) return std::nullopt;
  if (options.post == Post::grbl) return "Grbl cannot change tools, so each tool needs a program of its own";
  if (options.toolNumber > 0 || from.number <= 0 || to.number <= 0 || from.number == to.number)
    return "in a program of several tools, each needs a number of its own";
  return std::nullopt;
}

// A cycle stands in for its moves, so it must do what they do.
std::optional<std::string> faultInCycles(const ToolPath& path) {
  int next = 0;
  for (const DrillCycle& cycle : path.cycles) {
    if (cycle.firstMove < next || cycle.moveCount < 1 || cycle.moveCount > countOf(path.moves) - cycle.firstMove)
      return "a drill cycle's moves are out of range";
    next = cycle.firstMove + cycle.moveCount;
    const Vec3 start = toolpath::startOf(path, cycle.firstMove);
    double lowest = start.z, aside = distance(start, vecOf(path.moves[next - 1].to));
    for (int i = cycle.firstMove; i < next; ++i) {
      lowest = std::min(lowest, path.moves[i].to[2]);
      aside = std::max(aside, distance(flat(start), flat(vecOf(path.moves[i].to))));
    }
    const bool isPeck =
        cycle.peck == 0 || (cycle.peck >= toolpath::kLeastTolerance && cycle.peck < kGreatestCoordinate);
    if (!(aside <= toolpath::kSamePoint && std::abs(lowest - cycle.bottom) <= toolpath::kSamePoint &&
          cycle.bottom < cycle.retractHeight && cycle.retractHeight <= start.z && isPeck))
      return "a drill cycle does not match its moves";
  }
  return std::nullopt;
}

std::optional<std::string> faultIn(const ToolPath& path) {
  const auto isFeed = [](double feed) { return feed >= kLeastFeed && feed <= kGreatestRate; };
  if (path.moves.empty()) return "the tool path has no moves";
  if (!(path.tolerance >= toolpath::kLeastTolerance && path.tolerance < kGreatestCoordinate)) {
    return "the tool path's tolerance is out of range";
  }
  if (!isFeed(path.feeds.cut) || !isFeed(path.feeds.plungeFeed())) {
    return fmt::format("feeds must be from {} to {:.0f} mm a minute", kLeastFeed, kGreatestRate);
  }
  if (!(path.feeds.spindle >= 0 && path.feeds.spindle <= kGreatestRate)) return "the spindle speed is out of range";
  Coordinates at = path.start;
  for (const Move& move : path.moves) {
    if (!isInRange(at) || !isInRange(move.to)) return "the tool path is over 100 m from the origin: set another origin";
    if (move.feed != 0 && !isFeed(move.feed)) return "a move's feed is out of range";
    if (move.sweep != 0) {
      if (move.kind == MoveKind::rapid) return "a rapid move cannot be an arc";
      const Vec3 from = toolpath::intoPlane(vecOf(at) - vecOf(move.centre), move.plane);
      const Vec2 end = turned(flat(from), move.sweep);
      const double miss = distance(end, flat(toolpath::intoPlane(vecOf(move.to) - vecOf(move.centre), move.plane)));
      if (!(miss <= path.tolerance && std::abs(move.sweep) < kGreatestSweep)) {
        return "an arc's centre and sweep do not lead to its end";
      }
    }
    at = move.to;
  }
  return faultInCycles(path);
}

int digitsFor(const GcodeOptions& options, double unit, double allowance) {
  const bool inches = options.units == Units::inches;
  if (options.post == Post::fanuc) return inches ? kFanucInchDigits : kFanucMillimetreDigits;
  return std::max(inches ? 5 : 4, static_cast<int>(std::ceil(std::log10(kDigitsOfError * unit / allowance))));
}

class Writer {
 public:
  // `tolerance` is the finest of the paths'.
  Writer(double tolerance, const GcodeOptions& options)
      : options_(options),
        isFanuc_(options.post == Post::fanuc),
        tolerance_(tolerance),
        unit_(options.units == Units::inches ? gcode::kMillimetresPerInch : 1),
        allowance_(toolpath::kRoundingShare * tolerance),
        digits_(digitsFor(options, unit_, allowance_)),
        scale_(std::pow(10.0, digits_) / unit_) {}

  std::string program(const std::vector<const ToolPath*>& paths) {
    open(paths.front()->tool);
    const ToolPath* last = nullptr;
    for (const ToolPath* path : paths) {
      if (last != nullptr && isSameTool(last->tool, path->tool)) {
        goOn(*last, *path);
      } else {
        if (last != nullptr) {
          stop();
          describe(path->tool);
        }
        start(*path);
      }
      if (!path->name.empty()) comment("Work", path->name);
      writeMoves(*path);
      last = path;
    }
    close();
    return std::move(text_);
  }

 private:
  // A position in units of the last digit.
  using Steps = std::array<long long, 3>;

  Steps stepsOf(const Vec3& p) const {
    return {std::llround(p.x * scale_), std::llround(p.y * scale_), std::llround(p.z * scale_)};
  }

  std::string decimal(long long steps) const {
    std::string text = fmt::format("{:0{}}", std::abs(steps), digits_ + 1);
    text.insert(text.size() - digits_, ".");
    text.erase(text.find_last_not_of('0') + 1);
    // Fanuc reads a number without a point as so many least increments.
    if (text.back() == '.' && !isFanuc_) text.pop_back();
    return steps < 0 ? "-" + text : text;
  }

  std::string length(double millimetres) const { return decimal(std::llround(millimetres * scale_)); }

  void comment(const char* label, const std::string& text) {
    std::string line = gcode::commentOf(label, text);
    // Older Fanuc controls have no small letters, and take a colon for a program's number.
    for (char& c : line)
      if (isFanuc_) c = c == ':' ? ' ' : static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    text_ += line;
  }

  void describe(const Tool& tool) {
    const std::string name = nameOf(tool), unit = options_.units == Units::inches ? "in" : "mm";
    const std::string corner = tool.cornerRadius > 0 ? " corner " + length(tool.cornerRadius) : "";
    comment("Tool", fmt::format("{} of diameter {}{} {} - positions are its tip", name.substr(0, name.find(':')),
                                length(tool.diameter), corner, unit));
  }

  void open(const Tool& tool) {
    if (isFanuc_) text_ = "%\nO1000\n";
    comment("Scallop", options_.title.empty() ? "tool path" : options_.title);
    describe(tool);
    text_ += fmt::format("G17 G{} G40 G80 G90 G94\n", options_.units == Units::inches ? 20 : 21);
    if (!isFanuc_) text_ += "G91.1\n";
    // Left alone, LinuxCNC rounds corners as much as its speed requires.
    if (options_.post == Post::linuxcnc)
      text_ += fmt::format("G64 P{} Q0\n", length(toolpath::kBlendingShare * tolerance_));
    if (options_.workOffset > 0) text_ += fmt::format("G{}\n", options_.workOffset);
  }

  void startSpindle(double speed) {
    if (speed == 0) return;
    text_ += fmt::format("S{:.0f} M3\n", std::ceil(speed));
    // Fanuc and Haas wait for the spindle by themselves.
    if (!isFanuc_) text_ += fmt::format("G4 P{}\n", kSpindleRunUpSeconds);
  }

  // With the path's tool, from wherever the machine is.
  void start(const ToolPath& path) {
    at_ = stepsOf(vecOf(path.start));
    const int number = options_.post == Post::grbl ? 0
                       : options_.toolNumber > 0   ? options_.toolNumber
                                                   : path.tool.number;
    const std::string retract = fmt::format("G53 G0 Z{}\n", length(kMachineTop));
    const std::string toSafeHeight = fmt::format("G0 Z{}\n", decimal(at_[2]));
    // A tool change leaves the tool anywhere, perhaps over a clamp, so it stays up until it is over the work.
    text_ += number > 0 ? fmt::format("{}T{} M6\n", retract, number) : toSafeHeight;
    if (number > 0 && !isFanuc_) text_ += fmt::format("G43 H{}\n{}", number, retract);
    startSpindle(path.feeds.spindle);
    text_ += fmt::format("G0 X{} Y{}\n", decimal(at_[0]), decimal(at_[1]));
    // Fanuc moves the axis as it applies a length, so that comes with a height.
    if (number > 0) text_ += isFanuc_ ? fmt::format("G43 H{} Z{}\n", number, decimal(at_[2])) : toSafeHeight;
    if (options_.coolant != Coolant::off) text_ += options_.coolant == Coolant::flood ? "M8\n" : "M7\n";
    feed_ = 0;
  }

  void goOn(const ToolPath& last, const ToolPath& path) {
    const Vec3 from = vecOf(last.moves.back().to), to = vecOf(path.start);
    const double height = std::max(from.z, to.z);
    writeLine({from.x, from.y, height}, 0);
    if (path.feeds.spindle != last.feeds.spindle) {
      if (path.feeds.spindle == 0) text_ += "M5\n";
      startSpindle(path.feeds.spindle);
    }
    writeLine({to.x, to.y, height}, 0);
    writeLine(to, 0);
  }

  void stop() {
    selectPlane(ArcPlane::xy);
    text_ += options_.coolant == Coolant::off ? "M5\n" : "M9\nM5\n";
  }

  void close() {
    stop();
    if (const std::optional<Coordinates>& park = options_.park)
      text_ += fmt::format("G53 G0 Z{}\nG53 G0 X{} Y{}\n", length((*park)[2]), length((*park)[0]), length((*park)[1]));
    text_ += isFanuc_ ? "M30\n%\n" : "M2\n";
  }

  void selectPlane(ArcPlane plane) {
    if (plane != plane_) text_ += fmt::format("G{}\n", 17 + static_cast<int>(plane));
    plane_ = plane;
  }

  void writeMoves(const ToolPath& path) {
    // Grbl has no canned cycles.
    auto cycle = options_.post == Post::grbl ? path.cycles.end() : path.cycles.begin();
    for (int index = 0; index < countOf(path.moves); ++index) {
      const Segment segment = toolpath::segmentOf(path.moves[index]);
      if (cycle != path.cycles.end() && cycle->firstMove == index) {
        writeCycle(*cycle, path.feeds.plungeFeed());
        index += (cycle++)->moveCount - 1;
      } else if (segment.isArc()) {
        writeArc(toolpath::startOf(path, index), segment, feedOf(path, index));
      } else {
        writeLine(segment.to, feedOf(path, index));
      }
    }
  }

  // G98 brings the drill back to where it starts.
  void writeCycle(const DrillCycle& cycle, double feed) {
    selectPlane(ArcPlane::xy);
    feed_ = 0;
    writeBlock(
        fmt::format("G98 G{} X{} Y{} Z{} R{}{}", cycle.peck > 0 ? 83 : 81, decimal(at_[0]), decimal(at_[1]),
                    length(cycle.bottom), length(cycle.retractHeight), cycle.peck > 0 ? " Q" + length(cycle.peck) : ""),
        feed);
    text_ += "G80\n";
  }

  // A feed of 0 stands for a rapid, here and below.
  void writeBlock(const std::string& words, double feed) {
    std::string feedWord;
    if (feed > 0 && feed != feed_) {
      feed_ = feed;
      feedWord = " F" + length(std::round(feed / unit_ * kFeedSteps) / kFeedSteps * unit_);
    }
    // A feed may stand alone on the line before.
    if (!feedWord.empty() && words.size() + feedWord.size() > kLongestLine) {
      text_ += feedWord.substr(1) + '\n' + words + '\n';
    } else {
      text_ += words + feedWord + '\n';
    }
  }

  void writeLine(const Vec3& to, double feed) {
    const Steps next = stepsOf(to);
    if (next == at_) return;
    std::string words = feed == 0 ? "G0" : "G1";
    for (int axis = 0; axis < 3; ++axis) {
      if (next[axis] != at_[axis]) words += fmt::format(" {}{}", "XYZ"[axis], decimal(next[axis]));
    }
    writeBlock(words, feed);
    at_ = next;
  }

  // No piece turns by more than half a circle, so its ends alone tell how far it goes.
  void writeArc(const Vec3& from, const Segment& arc, double feed) {
    const int pieces = std::max(1, static_cast<int>(std::ceil(std::abs(arc.sweep) / kPi - toolpath::kSamePoint)));
    Vec3 start = from;
    for (int i = 1; i <= pieces; ++i) {
      const Vec3 end = i == pieces ? arc.to : arc.at(from, static_cast<double>(i) / pieces);
      const Segment piece{end, arc.sweep / pieces, arc.centre, arc.plane};
      if (suitsControllers(start, piece)) {
        writeArcBlock(piece, feed);
      } else {
        toolpath::Polyline points;
        piece.sample(start, allowance_ / 2, points);
        for (const Vec3& point : points) writeLine(point, feed);
      }
      start = end;
    }
  }

  bool suitsControllers(const Vec3& from, const Segment& arc) const {
    const double radius = arc.radius(), sag = radius * arc.sweep * arc.sweep / 8;
    const double mismatch = std::abs(norm(flat(toolpath::intoPlane(from - arc.centre, arc.plane))) - radius);
    return radius <= toolpath::kGreatestArcRadius && sag > allowance_ / 2 && mismatch <= 1 / scale_ &&
           norm(flat(toolpath::intoPlane(arc.to - from, arc.plane))) >= kShortestArcChord;
  }

  void writeArcBlock(const Segment& arc, double feed) {
    const int normalAxis = 2 - static_cast<int>(arc.plane);
    selectPlane(arc.plane);
    const Steps next = stepsOf(arc.to), centre = stepsOf(arc.centre);
    std::string words = arc.sweep < 0 ? "G2" : "G3", offsets;
    for (int axis = 0; axis < 3; ++axis) {
      if (axis != normalAxis || next[axis] != at_[axis])
        words += fmt::format(" {}{}", "XYZ"[axis], decimal(next[axis]));
      if (axis != normalAxis) offsets += fmt::format(" {}{}", "IJK"[axis], decimal(centre[axis] - at_[axis]));
    }
    writeBlock(words + offsets, feed);
    at_ = next;
  }

  const GcodeOptions& options_;
  bool isFanuc_;
  double tolerance_;
  double unit_;       // in millimetres
  double allowance_;  // for rounding
  int digits_;
  double scale_;  // steps in a millimetre
  std::string text_;
  Steps at_{};
  ArcPlane plane_ = ArcPlane::xy;
  double feed_ = 0;
};

GcodeResult programOf(const std::vector<const ToolPath*>& paths, const GcodeOptions& options) {
  std::optional<std::string> fault = paths.empty() ? "there is no tool path" : faultIn(options);
  double tolerance = kInfinity;
  for (size_t i = 0; i < paths.size() && !fault; ++i) {
    fault = faultIn(*paths[i]);
    if (!fault && i > 0) fault = faultInChange(paths[i - 1]->tool, paths[i]->tool, options);
    tolerance = std::min(tolerance, paths[i]->tolerance);
  }
  if (fault) return {Failure{FailureCode::invalidArgument, *fault, {}, {}}, {}};
  return {std::nullopt, Writer(tolerance, options).program(paths)};
}

}  // namespace

GcodeResult gcodeOf(const ToolPath& path, const GcodeOptions& options) { return programOf({&path}, options); }

GcodeResult gcodeOfPaths(const std::vector<ToolPath>& paths, const GcodeOptions& options) {
  std::vector<const ToolPath*> all;
  all.reserve(paths.size());
  for (const ToolPath& path : paths) all.push_back(&path);
  return programOf(all, options);
}

}  // namespace scallop
