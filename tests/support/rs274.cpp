#include "tests/support/rs274.h"

#include <map>
#include <sstream>

#include "core/geometry/triangle_tree.h"
#include "core/machining/toolpath/pass.h"
#include "core/machining/toolpath/tolerances.h"
#include "tests/support/process.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

// The interpreter prints four decimals of the program's unit.
constexpr double kPrintedStep = 1e-4;
constexpr double kChordError = 5e-5;

// Chords, as triangles with two equal corners, by their feed in whole mm a minute. Rapids have the feed 0.
using Motion = std::map<long, std::vector<Triangle>>;

void addChords(Motion& motion, double feed, const Vec3& from, const toolpath::Segment& segment) {
  toolpath::Polyline points{from};
  segment.sample(from, kChordError, points);
  for (size_t i = 1; i < points.size(); ++i) motion[std::lround(feed)].push_back({points[i - 1], points[i], points[i]});
}

Finished interpret(const std::string& program, std::string& calls) {
  const ScratchFolder folder;
  Finished finished =
      runProgram({"env", "HOME=" + folder.path().string(), SCALLOP_RS274, "-g", "-t",
                  folder.write("tools.tbl", "T1 P1 D6\nT2 P2 D6\n"), folder.write("in.ngc", program), "calls.txt"},
                 folder.path());
  calls = contentOf(folder / "calls.txt");
  return finished;
}

// From ARC_FEED(end 1, end 2, centre 1, centre 2, turns, end along the normal).
toolpath::Segment arcOf(const std::vector<double>& values, double unit, const Vec3& shift, ArcPlane plane,
                        const Vec3& from) {
  const Vec3 zero = toolpath::intoPlane(shift, plane);
  const Vec3 end = zero + Vec3{values[0], values[1], values[5]} * unit,
             centre = zero + Vec3{values[2], values[3], 0} * unit;
  const Vec2 first = flat(toolpath::intoPlane(from, plane) - centre), last = flat(end - centre);
  double sweep = std::atan2(cross(first, last), dot(first, last));
  if (sweep * values[4] <= 0) sweep += std::copysign(2 * kPi, values[4]);
  sweep += 2 * kPi * (values[4] - std::copysign(1, values[4]));
  return {toolpath::outOfPlane(end, plane), sweep, toolpath::outOfPlane(centre, plane), plane};
}

std::vector<Rs274Move> movesOf(const std::string& calls) {
  std::vector<Rs274Move> moves;
  Vec3 at, shift;
  double unit = 1, feed = 0;
  ArcPlane plane = ArcPlane::xy;
  std::istringstream lines(calls);
  for (std::string line; std::getline(lines, line);) {
    const auto says = [&](const char* words) { return line.find(words) != std::string::npos; };
    if (says(" COMMENT(")) continue;
    std::vector<double> values;
    std::istringstream numbers(line.substr(line.find('(') + 1));
    for (double value = 0; numbers >> value; numbers.ignore()) values.push_back(value);
    if (says("USE_LENGTH_UNITS")) unit = says("INCHES") ? 25.4 : 1;
    if (says("SELECT_PLANE")) plane = says("_XY") ? ArcPlane::xy : says("_XZ") ? ArcPlane::zx : ArcPlane::yz;
    if (says("SET_FEED_RATE")) feed = values[0] * unit;
    if (says("SET_G92_OFFSET")) shift = Vec3{values[0], values[1], values[2]} * unit;
    if (!says("STRAIGHT_") && !says("ARC_FEED")) continue;
    const toolpath::Segment segment = says("ARC_FEED")
                                          ? arcOf(values, unit, shift, plane, at)
                                          : toolpath::Segment{shift + Vec3{values[0], values[1], values[2]} * unit};
    moves.push_back({at, segment, says("TRAVERSE") ? 0 : feed});
    at = segment.to;
  }
  return moves;
}

// The first `placing` rapids come from wherever the machine stood.
Motion motionOf(const std::vector<Rs274Move>& moves, size_t placing) {
  Motion motion;
  for (size_t i = placing; i < moves.size(); ++i) addChords(motion, moves[i].feed, moves[i].from, moves[i].segment);
  return motion;
}

Motion motionOf(const ToolPath& path) {
  Motion motion;
  for (int i = 0; i < static_cast<int>(path.moves.size()); ++i)
    addChords(motion, feedOf(path, i), toolpath::startOf(path, i), toolpath::segmentOf(path.moves[i]));
  return motion;
}

double lengthOf(const std::vector<Triangle>& chords) {
  double length = 0;
  for (const Triangle& chord : chords) length += distance(chord.a, chord.b);
  return length;
}

// A chord under `least` may be lost or gained by rounding, and with it the only move at its feed for far around.
double farthestFrom(const std::vector<Triangle>& reference, const std::vector<Triangle>& chords, double least) {
  const TriangleTree tree({&reference});
  double farthest = 0;
  for (const Triangle& chord : chords) {
    if (distance(chord.a, chord.b) < least) continue;
    for (const double share : {0.5, 1.0})
      farthest = std::max(farthest, tree.nearest(lerp(chord.a, chord.b, share)).distance);
  }
  return farthest;
}

testing::AssertionResult acceptance(const Finished& finished, const std::string& calls) {
  if (finished.status == 0 && calls.find("PROGRAM_END") != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "rs274 exits with " << finished.status << ": " << finished.out << finished.err;
}

}  // namespace

bool hasRs274() { return std::filesystem::exists(SCALLOP_RS274); }

testing::AssertionResult rs274Accepts(const std::string& program) {
  std::string calls;
  const Finished finished = interpret(program, calls);
  return acceptance(finished, calls);
}

std::optional<std::vector<Rs274Move>> rs274Moves(const std::string& program) {
  std::string calls;
  const Finished finished = interpret(program, calls);
  return finished.status == 0 ? std::optional(movesOf(calls)) : std::nullopt;
}

testing::AssertionResult rs274Follows(const ToolPath& path, const GcodeOptions& options) {
  const GcodeResult written = gcodeOf(path, options);
  if (written.failure) return testing::AssertionFailure() << written.failure->message;
  std::string calls;
  const Finished finished = interpret(written.program, calls);
  if (testing::AssertionResult accepted = acceptance(finished, calls); !accepted) return accepted;

  const double printed = kPrintedStep * (options.units == Units::inches ? 25.4 : 1);
  const double allowed = toolpath::kRoundingShare * path.tolerance + 2 * printed + 2 * kChordError;
  const Motion ours = motionOf(path);
  Motion theirs = motionOf(movesOf(calls), options.toolNumber > 0 ? 4 : 2);
  for (const auto& [feed, chords] : ours) {
    const std::vector<Triangle>& read = theirs[feed];
    const double gap = std::max(farthestFrom(chords, read, 2 * printed), farthestFrom(read, chords, 2 * printed));
    if (gap > allowed) return testing::AssertionFailure() << "at the feed " << feed << " it strays by " << gap;
    if (std::abs(lengthOf(chords) - lengthOf(read)) > allowed * static_cast<double>(path.moves.size())) {
      return testing::AssertionFailure() << "at the feed " << feed << " it goes " << lengthOf(read) << ", not "
                                         << lengthOf(chords);
    }
  }
  if (theirs.size() != ours.size()) return testing::AssertionFailure() << "it moves at a feed that the path has not";
  return testing::AssertionSuccess();
}

}  // namespace scallop::test
