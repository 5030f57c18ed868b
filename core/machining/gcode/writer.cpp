#include <fmt/format.h>
#include <scallop/gcode.h>

#include <array>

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
constexpr int kFirstWorkOffset = 54, kLastWorkOffset = 59;
// The top of the machine's travel, by LinuxCNC's convention.
constexpr const char* kMachineRetract = "G53 G0 Z0\n";

bool isInRange(const Coordinates& p) { return norm(vecOf(p)) < kGreatestCoordinate; }

std::optional<std::string> faultIn(const ToolPath& path, const GcodeOptions& options) {
  const auto isFeed = [](double feed) { return feed >= kLeastFeed && feed <= kGreatestRate; };
  if (path.moves.empty()) return "the tool path has no moves";
  if (!(path.tolerance >= toolpath::kLeastTolerance && path.tolerance < kGreatestCoordinate)) {
    return "the tool path's tolerance is out of range";
  }
  if (!isFeed(path.feeds.cut) || !isFeed(path.feeds.plungeFeed())) {
    return fmt::format("feeds must be from {} to {:.0f} mm a minute", kLeastFeed, kGreatestRate);
  }
  if (!(path.feeds.spindle >= 0 && path.feeds.spindle <= kGreatestRate)) return "the spindle speed is out of range";
  if (options.toolNumber < 0) return "the tool number must be 0 or more";
  if (options.toolNumber > 0 && options.post == Post::grbl)
    return "Grbl cannot change tools, so it takes no tool number";
  if (options.workOffset != 0 && (options.workOffset < kFirstWorkOffset || options.workOffset > kLastWorkOffset))
    return "the work offset must be from G54 to G59";
  Coordinates at = path.start;
  for (const Move& move : path.moves) {
    if (!isInRange(at) || !isInRange(move.to)) return "the tool path is over 100 m from the origin: set another origin";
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
  return std::nullopt;
}

class Writer {
 public:
  Writer(const ToolPath& path, const GcodeOptions& options)
      : path_(path),
        options_(options),
        unit_(options.units == Units::inches ? gcode::kMillimetresPerInch : 1),
        allowance_(toolpath::kRoundingShare * path.tolerance),
        digits_(std::max(options.units == Units::inches ? 5 : 4,
                         static_cast<int>(std::ceil(std::log10(kDigitsOfError * unit_ / allowance_))))),
        scale_(std::pow(10.0, digits_) / unit_) {}

  std::string program() {
    open();
    for (int index = 0; index < countOf(path_.moves); ++index) {
      const Segment segment = toolpath::segmentOf(path_.moves[index]);
      if (segment.isArc()) {
        writeArc(toolpath::startOf(path_, index), segment, feedOf(path_, index));
      } else {
        writeLine(segment.to, feedOf(path_, index));
      }
    }
    text_ += plane_ == ArcPlane::xy ? "M5\nM2\n" : "G17\nM5\nM2\n";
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
    if (text.back() == '.') text.pop_back();
    return steps < 0 ? "-" + text : text;
  }

  std::string length(double millimetres) const { return decimal(std::llround(millimetres * scale_)); }

  void open() {
    const bool inches = options_.units == Units::inches, linuxcnc = options_.post == Post::linuxcnc;
    text_ = gcode::commentOf("Scallop", options_.title.empty() ? "tool path" : options_.title);
    text_ += gcode::commentOf("Tool", fmt::format("{} of diameter {} {} - positions are its tip",
                                                  path_.tool.shape == ToolShape::ball ? "ball" : "flat",
                                                  length(path_.tool.diameter), inches ? "in" : "mm"));
    text_ += fmt::format("G17 G{} G40 G80 G90 G94\nG91.1\n", inches ? 20 : 21);
    // Left alone, LinuxCNC rounds corners as much as its speed requires.
    if (linuxcnc) text_ += fmt::format("G64 P{} Q0\n", length(toolpath::kBlendingShare * path_.tolerance));
    if (options_.workOffset > 0) text_ += fmt::format("G{}\n", options_.workOffset);
    at_ = stepsOf(vecOf(path_.start));
    const std::string toSafeHeight = fmt::format("G0 Z{}\n", decimal(at_[2]));
    // A tool change leaves the tool anywhere, perhaps over a clamp, so it stays up until it is over the work.
    const bool changesTool = options_.toolNumber > 0;
    text_ +=
        changesTool ? fmt::format("{0}T{1} M6\nG43 H{1}\n{0}", kMachineRetract, options_.toolNumber) : toSafeHeight;
    if (path_.feeds.spindle > 0) {
      text_ += fmt::format("S{:.0f} M3\nG4 P{}\n", std::ceil(path_.feeds.spindle), kSpindleRunUpSeconds);
    }
    text_ += fmt::format("G0 X{} Y{}\n", decimal(at_[0]), decimal(at_[1]));
    if (changesTool) text_ += toSafeHeight;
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
    const int index = static_cast<int>(arc.plane), normalAxis = 2 - index;
    if (arc.plane != plane_) text_ += fmt::format("G{}\n", 17 + index);
    plane_ = arc.plane;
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

  const ToolPath& path_;
  const GcodeOptions& options_;
  double unit_;       // in millimetres
  double allowance_;  // for rounding
  int digits_;
  double scale_;  // steps in a millimetre
  std::string text_;
  Steps at_{};
  ArcPlane plane_ = ArcPlane::xy;
  double feed_ = 0;
};

}  // namespace

GcodeResult gcodeOf(const ToolPath& path, const GcodeOptions& options) {
  if (const auto fault = faultIn(path, options)) return {Failure{FailureCode::invalidArgument, *fault, {}, {}}, {}};
  return {std::nullopt, Writer(path, options).program()};
}

}  // namespace scallop
