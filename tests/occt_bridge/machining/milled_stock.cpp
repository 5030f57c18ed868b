#include "tests/occt_bridge/machining/milled_stock.h"

#include <scallop/gcode.h>

#include <deque>
#include <stdexcept>

#include "core/machining/toolpath/pass.h"
#include "core/support/indices.h"
#include "occt_bridge/exchange/reading/read_part.h"

namespace scallop::test {
namespace {

double riseOf(const Tool& tool, double out) {
  const double radius = tool.diameter / 2, corner = tool.shape == ToolShape::ball ? radius : tool.cornerRadius;
  if (out > radius) return kInfinity;
  if (tool.shape == ToolShape::drill) return out * std::tan(31 * kDegree);
  const double onCorner = std::max(0.0, out - radius + corner);
  return corner - std::sqrt(std::max(0.0, corner * corner - onCorner * onCorner));
}

// Calls `visit` with the tip and the length since the last, at most `step` apart, on moves that `wanted` holds for.
template <class Wanted, class Visit>
void walk(const ToolPath& path, double step, Wanted wanted, Visit visit) {
  for (int i = 0; i < countOf(path.moves); ++i) {
    const Vec3 from = toolpath::startOf(path, i);
    const toolpath::Segment segment = toolpath::segmentOf(path.moves[i]);
    const double length = segment.length(from);
    if (!wanted(from, segment)) continue;
    const int count = 1 + static_cast<int>(length / step);
    for (int k = 1; k <= count; ++k) visit(segment.at(from, 1.0 * k / count), length / count);
  }
}

}  // namespace

double lowestCutAt(const std::vector<ToolPath>& paths, Vec2 p) {
  double lowest = kInfinity;
  for (const ToolPath& path : paths) {
    const auto comesNear = [&](const Vec3& from, const toolpath::Segment& segment) {
      const double gap = segment.isArc() ? distance(p, flat(from)) - segment.length(from)
                                         : distanceToSegment(lifted(p), lifted(flat(from)), lifted(flat(segment.to)));
      return gap <= path.tool.diameter / 2 && segment.lowest(from) < lowest;
    };
    walk(path, 0.02, comesNear, [&](const Vec3& tip, double /*length*/) {
      lowest = std::min(lowest, tip.z + riseOf(path.tool, distance(flat(tip), p)));
    });
  }
  return lowest;
}

double greatestSection(const std::vector<ToolPath>& paths, const Box3& stock, ToolShape shape, double cell) {
  const int columns = static_cast<int>(stock.size().x / cell), rows = static_cast<int>(stock.size().y / cell);
  std::vector<double> heights(static_cast<size_t>(columns) * rows, stock.high.z);
  double greatest = 0;
  for (const ToolPath& path : paths) {
    const double diameter = path.tool.diameter;
    const int reach = static_cast<int>(diameter / 2 / cell) + 1;
    std::deque<Vec2> recent;  // lengths and volumes
    Vec2 sum;
    const auto cutAt = [&](const Vec3& tip, double length) {
      double volume = 0;
      const Vec2 at = (flat(tip) - flat(stock.low)) / cell;
      for (int y = std::max(0, static_cast<int>(at.y) - reach); y < rows && y <= at.y + reach; ++y) {
        for (int x = std::max(0, static_cast<int>(at.x) - reach); x < columns && x <= at.x + reach; ++x) {
          double& height = heights[y * columns + x];
          if (height <= tip.z) continue;
          const double left = std::min(height, tip.z + riseOf(path.tool, cell * distance(at, {x + 0.5, y + 0.5})));
          volume += (height - left) * cell * cell;
          height = left;
        }
      }
      recent.push_back({length, volume});
      for (sum = sum + recent.back(); sum.x - recent.front().x >= diameter; recent.pop_front())
        sum = sum - recent.front();
      if (path.tool.shape == shape)
        greatest = std::max(greatest, sum.y / std::max(sum.x, diameter) / (diameter * diameter));
    };
    walk(
        path, 2 * cell, [](const Vec3& /*from*/, const toolpath::Segment& /*segment*/) { return true; }, cutAt);
  }
  return greatest;
}

TopoDS_Shape fixture(const std::string& name) { return exchange::readPart(SCALLOP_FIXTURES_DIR "/" + name).shape; }

Stock boxStock(const Coordinates& low, const Coordinates& high) { return {{{low, high}}}; }

JobResult done(JobResult result) {
  if (result.failure) throw std::runtime_error(result.failure->message);
  return result;
}

std::string programOf(const std::vector<ToolPath>& paths) {
  const GcodeResult result = gcodeOfPaths(paths);
  if (result.failure) throw std::runtime_error(result.failure->message);
  return result.program;
}

}  // namespace scallop::test
