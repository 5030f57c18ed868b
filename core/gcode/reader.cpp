#include "core/gcode/reader.h"

#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <utility>

#include "core/gcode/block.h"
#include "core/geometry/indices.h"

namespace scallop::gcode {
namespace {

using toolpath::intoPlane;

constexpr double kGreatestLength = 1e6;
constexpr double kGreatestTurns = 1e4;
// An arc's radii may differ by this length, as after rounding to thousandths of an inch, or by this share of them.
constexpr double kRadiusSlack = 0.05, kRadiusSlackShare = 0.001;
// Ends that are nearer make a full circle.
constexpr double kSameEnd = 1e-9;

// G numbers are held in tenths.
constexpr int kRapid = 0, kFeed = 10, kClockwise = 20, kAnticlockwise = 30, kNoMotion = 800;
// These change speeds or offsets, or cancel what is never on, and leave the tip's path in the program as it is.
constexpr std::array kHarmlessG{400, 430, 490, 610, 611, 640, 690, 930, 940, 950, 970, 980, 990};
constexpr std::array kHarmlessM{0.0, 1.0, 3.0, 4.0, 5.0, 7.0, 8.0, 9.0, 48.0, 49.0};

enum class Axis : std::uint8_t { neverSet, known, lost };

// What is said on one line and holds for it alone.
struct Block {
  std::array<std::optional<double>, 26> values;
  std::optional<int> motion;
  bool dwells = false, homes = false, inMachineFrame = false, changesTool = false, ends = false;

  const std::optional<double>& operator[](int letter) const { return values[letter - 'A']; }
  bool hasAny(std::string_view letters) const {
    return std::any_of(letters.begin(), letters.end(), [this](char letter) { return (*this)[letter].has_value(); });
  }
};

[[noreturn]] void refuse(const Word& word) { throw BlockError(word.text() + " is not supported"); }

class Interpreter {
 public:
  explicit Interpreter(Program& program) : program_(program) {}

  // False when the program has ended.
  bool run(const std::vector<Word>& words, int line) {
    line_ = line;
    // A program's number.
    if (words.size() == 1 && words[0].letter == 'O') return true;
    Block block;
    for (const Word& word : words) take(word, block);
    if (block['T']) nextTool_ = *block['T'];
    if (block.changesTool) changeTool();
    motion_ = block.motion.value_or(motion_);
    if (block.homes || block.inMachineFrame) {
      leave(block);
    } else if (block.hasAny("XYZIJKR")) {
      move(block);
    }
    return !block.ends;
  }

 private:
  void take(const Word& word, Block& block) {
    if (word.letter == 'G') return takeG(word, block);
    if (word.letter == 'M') {
      block.ends = block.ends || word.value == 2 || word.value == 30;
      block.changesTool = block.changesTool || word.value == 6;
      if (word.value != 2 && word.value != 30 && word.value != 6 && !holds(kHarmlessM, word.value)) refuse(word);
      return;
    }
    if (!holds(std::string_view("DFHIJKNPQRSTXYZ"), word.letter)) refuse(word);
    if (block[word.letter]) throw BlockError(fmt::format("there are two {} words", word.letter));
    block.values[word.letter - 'A'] = word.value;
  }

  void takeG(const Word& word, Block& block) {
    const double tenths = word.value * 10;
    if (tenths < 0 || tenths > 1e4 || std::abs(tenths - std::round(tenths)) > 1e-6) refuse(word);
    const auto code = static_cast<int>(std::lround(tenths));
    if (code == kNoMotion) {
      // Safety lines put it beside G0.
      motion_ = kNoMotion;
    } else if (code == kRapid || code == kFeed || code == kClockwise || code == kAnticlockwise) {
      if (block.motion) throw BlockError("there are two kinds of motion");
      block.motion = code;
    } else if (code == 170 || code == 180 || code == 190) {
      plane_ = code == 170 ? ArcPlane::xy : code == 180 ? ArcPlane::zx : ArcPlane::yz;
    } else if (code == 200 || code == 210) {
      unit_ = code == 200 ? kMillimetresPerInch : 1;
    } else if (code == 900 || code == 910) {
      incremental_ = code == 910;
    } else if (code == 901 || code == 911) {
      absoluteCentres_ = code == 901;
    } else if (code >= 540 && code <= 590 && code % 10 == 0) {
      if (code != workOffset_ && !program_.motions.empty()) throw BlockError("a second work offset is not supported");
      workOffset_ = code;
    } else if (code == 40) {
      block.dwells = true;
    } else if (code == 280 || code == 300) {
      block.homes = true;
    } else if (code == 530) {
      block.inMachineFrame = true;
    } else if (!holds(kHarmlessG, code)) {
      refuse(word);
    }
  }

  void warnOnce(bool& warned, const std::string& text) {
    if (!std::exchange(warned, true)) program_.warnings.push_back(fmt::format("line {}: {}", line_, text));
  }

  void changeTool() {
    if (hasFed_ && nextTool_ != tool_)
      warnOnce(warnedOfTools_, "the tool changes, but one tool is simulated throughout");
    tool_ = nextTool_;
  }

  double lengthOf(double value) const {
    if (std::abs(value * unit_) > kGreatestLength) throw BlockError("a length is out of range");
    return value * unit_;
  }

  bool isPlaced() const {
    return std::all_of(axes_.begin(), axes_.end(), [](Axis axis) { return axis == Axis::known; });
  }

  void advance(const Block& block) {
    if (incremental_ && holds(axes_, Axis::neverSet)) {
      warnOnce(warnedOfStart_, "an incremental move comes first, so the tool is taken to start at zero");
      std::replace(axes_.begin(), axes_.end(), Axis::neverSet, Axis::known);
    }
    for (int k = 0; k < 3; ++k) {
      if (!block['X' + k]) continue;
      if (incremental_ && axes_[k] == Axis::lost) throw BlockError("an incremental move starts from an unknown place");
      position_[k] = lengthOf(block['X' + k].value_or(0)) + (incremental_ ? position_[k] : 0);
      axes_[k] = Axis::known;
      if (std::abs(position_[k]) > kGreatestLength) throw BlockError("a position is out of range");
    }
  }

  // To a place on the machine, which the program's coordinates do not tell.
  void leave(const Block& block) {
    if (block.homes && block.hasAny("XYZ") && (isPlaced() || !incremental_)) goStraight(block, true);
    for (int k = 0; k < 3; ++k)
      if (block['X' + k] || (block.homes && !block.hasAny("XYZ"))) axes_[k] = Axis::lost;
  }

  void goStraight(const Block& block, bool rapid) {
    const bool wasPlaced = isPlaced();
    const Vec3 from = toolpath::vecOf(position_);
    advance(block);
    const Vec3 to = toolpath::vecOf(position_);
    if (isPlaced()) program_.motions.push_back({wasPlaced ? from : to, {to}, rapid, line_});
  }

  void move(const Block& block) {
    // Fanuc's dwell takes its time from X.
    if (block.dwells && !block.motion && !block['P']) return;
    if (motion_ == kNoMotion) throw BlockError("there is a position, but no G0, G1, G2 or G3 is in force");
    hasFed_ = hasFed_ || motion_ != kRapid;
    if (motion_ == kRapid || motion_ == kFeed) {
      if (block.hasAny("IJKR")) throw BlockError("I, J, K and R belong to arcs");
      return goStraight(block, motion_ == kRapid);
    }
    if (!isPlaced()) throw BlockError("an arc starts from an unknown place");
    const Vec3 from = toolpath::vecOf(position_);
    advance(block);
    const Vec3 to = toolpath::vecOf(position_);
    const Vec2 start = flat(intoPlane(from, plane_)), end = flat(intoPlane(to, plane_));
    const Vec2 centre = block['R'] ? centreByRadius(block, start, end) : centreByOffsets(block, start, end);

    const double sense = motion_ == kClockwise ? -1 : 1, turns = block['P'].value_or(1);
    if (turns < 1 || turns > kGreatestTurns || turns != std::floor(turns))
      throw BlockError("an arc's P must be a whole number of turns");
    double sweep = std::atan2(sense * cross(start - centre, end - centre), dot(start - centre, end - centre));
    if (distance(start, end) <= kSameEnd) sweep = 0;
    sweep += 2 * kPi * (sweep <= 0 ? turns : turns - 1);
    program_.motions.push_back(
        {from, {to, sense * sweep, toolpath::outOfPlane(lifted(centre), plane_), plane_}, false, line_});
  }

  Vec2 centreByRadius(const Block& block, Vec2 start, Vec2 end) const {
    if (block.hasAny("IJK")) throw BlockError("an arc has both a radius and a centre");
    const double radius = lengthOf(block['R'].value_or(0)), half = distance(start, end) / 2;
    if (half <= kSameEnd) throw BlockError("an arc by radius ends where it starts");
    if (radius == 0 || half > std::abs(radius) + kRadiusSlack) throw BlockError("an arc's radius cannot reach its end");
    // A negative radius asks for the longer way round.
    const double side = (motion_ == kAnticlockwise) == (radius > 0) ? 1 : -1;
    const double height = std::sqrt(std::max(0.0, radius * radius - half * half));
    return (start + end) / 2 + leftOf(end - start) * (side * height / (2 * half));
  }

  Vec2 centreByOffsets(const Block& block, Vec2 start, Vec2 end) const {
    if (!block.hasAny("IJK")) throw BlockError("an arc has neither a radius nor a centre");
    const Vec3 given = intoPlane(
        {lengthOf(block['I'].value_or(0)), lengthOf(block['J'].value_or(0)), lengthOf(block['K'].value_or(0))}, plane_);
    if (given.z != 0 && !absoluteCentres_) throw BlockError("an arc's centre is out of its plane");
    const Vec2 centre = absoluteCentres_ ? flat(given) : start + flat(given);
    const double first = distance(start, centre), last = distance(end, centre);
    if (std::min(first, last) <= kSameEnd) throw BlockError("an arc has no radius");
    if (std::abs(first - last) > std::max(kRadiusSlack, kRadiusSlackShare * first))
      throw BlockError(fmt::format("an arc starts {:.6g} mm from its centre and ends {:.6g} mm from it", first, last));
    return centre;
  }

  Program& program_;
  int line_ = 0;
  Coordinates position_{};
  std::array<Axis, 3> axes_{};
  int motion_ = kNoMotion, workOffset_ = 540;
  ArcPlane plane_ = ArcPlane::xy;
  double unit_ = 1, tool_ = 0, nextTool_ = 0;
  bool incremental_ = false, absoluteCentres_ = false;
  bool hasFed_ = false, warnedOfTools_ = false, warnedOfStart_ = false;
};

// Removes the first line from `text`, whichever way it ends.
std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.substr(0, 2) == "\r\n" ? 2 : std::min<size_t>(1, text.size()));
  return line;
}

}  // namespace

Program readProgram(std::string_view text) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (text.substr(0, kByteOrderMark.size()) == kByteOrderMark) text.remove_prefix(kByteOrderMark.size());
  Program program;
  Interpreter interpreter(program);
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = takeLine(text);
    const size_t first = line.find_first_not_of(" \t");
    if (first == std::string_view::npos || line[first] == '%') continue;
    try {
      if (!interpreter.run(wordsOf(line), number)) break;
    } catch (const BlockError& error) {
      return {fmt::format("line {}: {}", number, error.what()), {}, {}};
    }
  }
  return program;
}

}  // namespace scallop::gcode
