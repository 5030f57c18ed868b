#include "core/machining/verify/rapids.h"

#include "core/support/indices.h"

namespace scallop::verifying {
namespace {

constexpr int kRings = 4;  // in a radius

// Points on the end of the tool, from its tip. If they are in the clear then so is all above them.
std::vector<Vec3> soleOf(const Tool& tool) {
  const double radius = tool.diameter / 2;
  std::vector<Vec3> points{{}};
  for (int ring = 1; ring <= kRings; ++ring) {
    const double share = static_cast<double>(ring) / kRings;
    const bool ball = tool.shape == ToolShape::ball;
    const double out = radius * (ball ? std::sin(share * kPi / 2) : share);
    const double up = ball ? radius * (1 - std::cos(share * kPi / 2)) : 0;
    for (int i = 0; i < 6 * ring; ++i) {
      const double angle = 2 * kPi * i / (6 * ring);
      points.push_back({out * std::cos(angle), out * std::sin(angle), up});
    }
  }
  return points;
}

// The shares of the stroke between which the tip is over the box, and under its top.
std::pair<double, double> sharesIn(const Stroke& stroke, const Box3& box) {
  double enter = 0, leave = 1;
  const auto keepBelow = [&](double from, double to, double limit) {
    if (from > limit && to > limit) leave = -1;
    if (from > limit && to <= limit) enter = std::max(enter, (from - limit) / (from - to));
    if (from <= limit && to > limit) leave = std::min(leave, (limit - from) / (to - from));
  };
  for (int k = 0; k < 3; ++k) keepBelow(stroke.from[k], stroke.to[k], box.high[k]);
  for (int k = 0; k < 2; ++k) keepBelow(-stroke.from[k], -stroke.to[k], -box.low[k]);
  return {enter, leave};
}

}  // namespace

std::vector<int> rapidsThroughStock(const Tool& tool, const std::vector<Stroke>& strokes, const Sweep& sweep,
                                    const Box3& stock, double slack, const Progress& progress) {
  const double radius = tool.diameter / 2;
  const std::vector<Vec3> sole = soleOf(tool);
  const Box3 solid = stock.grown(-slack);
  const auto rams = [&](const Stroke& stroke) {
    const double width = distance(flat(stroke.from), flat(stroke.to));
    const auto [enter, leave] = sharesIn(stroke, stock.grown(radius));
    if (enter > leave || (width == 0 && stroke.to.z > stroke.from.z)) return false;
    const int steps = 1 + static_cast<int>((leave - enter) * width / radius * kRings);
    int hint = -1;
    for (int i = 0; i <= steps; ++i) {
      progress.poll();
      const Vec3 tip = lerp(stroke.from, stroke.to, lerp(enter, leave, static_cast<double>(i) / steps));
      for (const Vec3& offset : sole) {
        Vec3 p = tip + offset;
        p.z = std::max(p.z, solid.low.z);
        if (solid.overlaps({p, p}) && !sweep.removesBefore(p, stroke.order, slack, hint)) return true;
      }
    }
    return false;
  };
  std::vector<int> lines(strokes.size());
  progress.forEachIndex(countOf(strokes),
                        [&](int s) { lines[s] = strokes[s].rapid && rams(strokes[s]) ? strokes[s].line : 0; });
  eraseIf(lines, [](int line) { return line == 0; });
  sortUnique(lines);
  return lines;
}

}  // namespace scallop::verifying
