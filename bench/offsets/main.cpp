// bench_offsets SEGMENTS [from-original]
#include <polyclipping/clipper.hpp>

#include "bench/support/measure.h"
#include "core/machining/voronoi/offset.h"
#include "core/machining/voronoi/simplification.h"
#include "core/support/indices.h"

namespace scallop::bench {
namespace {

using namespace voronoi;

constexpr int kOffsets = 50;
constexpr double kStep = 0.25;
constexpr double kTolerance = 0.001;
// With no arcs, the diagram needs hardly any of the tolerance.
constexpr double kThinningShare = 0.98;
constexpr double kClipperUnits = 1e6;  // in a millimetre
constexpr int kRounds = 21;
constexpr int kCheckedSpan = 7;  // one in so many

Polygon wavyLoop(Vec2 centre, double radius, double height, int waves, int segments) {
  Polygon loop;
  for (int i = 0; i < segments; ++i) {
    const double angle = 2 * kPi * i / segments;
    loop.push_back(centre + turned({radius + height * std::sin(waves * angle), 0}, angle));
  }
  return loop;
}

std::vector<Polygon> wavyPocket(int segments) {
  std::vector<Polygon> loops{wavyLoop({}, 50, 5, 9, segments * 7 / 10)};
  for (const double angle : {0.3, 2.2, 4.4}) {
    loops.push_back(wavyLoop(turned({24, 0}, angle), 7, 1, 5, segments / 10));
    std::reverse(loops.back().begin(), loops.back().end());
  }
  return loops;
}

ClipperLib::Paths pathsOf(const std::vector<Polygon>& polygons) {
  ClipperLib::Paths paths;
  for (const Polygon& polygon : polygons) {
    ClipperLib::Path& path = paths.emplace_back();
    for (const Vec2 p : polygon)
      path.emplace_back(std::llround(p.x * kClipperUnits), std::llround(p.y * kClipperUnits));
  }
  return paths;
}

Area areaOfPaths(const ClipperLib::Paths& paths) {
  Area area;
  for (const ClipperLib::Path& path : paths) {
    Polygon polygon;
    for (const ClipperLib::IntPoint& p : path) polygon.push_back(real({p.X, p.Y}) / kClipperUnits);
    area.push_back(loopOf(polygon));
  }
  return area;
}

ClipperLib::Paths shrunk(const ClipperLib::Paths& paths, double distance) {
  ClipperLib::ClipperOffset offsetter(2, kTolerance * kClipperUnits);
  offsetter.AddPaths(paths, ClipperLib::jtRound, ClipperLib::etClosedPolygon);
  ClipperLib::Paths result;
  offsetter.Execute(result, -distance * kClipperUnits);
  return result;
}

std::vector<Area> areasOf(const std::vector<ClipperLib::Paths>& offsets) {
  std::vector<Area> areas(offsets.size());
  std::transform(offsets.begin(), offsets.end(), areas.begin(), areaOfPaths);
  return areas;
}

// In micrometres, at the starts and middles of the spans, against the original boundary.
double worstError(const Area& pocket, const std::vector<Area>& offsets) {
  const SpanTree boundary(joined(pocket));
  double worst = 0;
  for (int k = 0, count = 0; k < kOffsets; ++k) {
    for (const Span& span : joined(offsets[k])) {
      if (++count % kCheckedSpan != 0) continue;
      for (const Vec2 p : {span.from, span.at(0.5)})
        worst = std::max(worst, std::abs(boundary.nearest(p).distance - (k + 1) * kStep));
    }
  }
  return 1000 * worst;
}

// In micrometres: the difference in area, spread along the loops. A missing loop shows here.
double worstGap(const std::vector<Area>& own, const std::vector<Area>& peers) {
  double worst = 0;
  for (int k = 0; k < kOffsets; ++k)
    worst = std::max(worst, std::abs(signedArea(own[k]) - signedArea(peers[k])) / lengthOf(joined(peers[k])));
  return 1000 * worst;
}

void run(const Arguments& arguments) {
  const std::vector<Polygon> polygons = wavyPocket(std::stoi(arguments.at(0)));
  const Area pocket = areaOf(polygons);
  const ClipperLib::Paths original = pathsOf(polygons);
  std::vector<Area> own(kOffsets);
  std::vector<ClipperLib::Paths> peers(kOffsets);

  const auto fromDiagram = [&] {
    const Skeleton skeleton(thinned(pocket, kThinningShare * kTolerance), (1 - kThinningShare) * kTolerance);
    for (int k = 0; k < kOffsets; ++k) own[k] = offsetOf(skeleton, (k + 1) * kStep);
  };
  const auto fromLast = [&] {
    for (int k = 0; k < kOffsets; ++k) {
      const ClipperLib::Paths& last = k > 0 ? peers[k - 1] : original;
      ClipperLib::Paths simplified(last.size());
      ClipperLib::CleanPolygons(last, simplified, kTolerance * kClipperUnits);
      peers[k] = shrunk(simplified, kStep);
    }
  };
  const auto fromOriginal = [&] {
    for (int k = 0; k < kOffsets; ++k) peers[k] = shrunk(original, (k + 1) * kStep);
  };

  std::vector<double> seconds;
  onThreads(1, [&] { seconds = bestSeconds(kRounds, {fromDiagram, fromLast}); });
  report("seconds", seconds[0]);
  report("error", worstError(pocket, own));
  report("from_last_seconds", seconds[1]);
  report("from_last_error", worstError(pocket, areasOf(peers)));
  if (!holds(arguments, "from-original")) return;
  report("from_original_seconds", bestSeconds(1, {fromOriginal})[0]);
  report("gap", worstGap(own, areasOf(peers)));
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
