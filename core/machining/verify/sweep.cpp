#include "core/machining/verify/sweep.h"

#include "core/machining/stock/cutter.h"
#include "core/support/indices.h"

namespace scallop::verifying {
namespace {

// Long strokes are split, as their boxes would hold much else, but into no more pieces than this in all.
constexpr double kGreatestPieces = 5e5;
constexpr int kGoldenSteps = 36;

double gapToBall(double radius, const Vec3& from, const Vec3& to, const Vec3& p) {
  double least = distanceToSegment(p, from, to);
  // Beside the shank, the nearest place is level with the point. It is on the part of the stroke that is no higher.
  if (p.z > std::min(from.z, to.z)) {
    const auto notAbove = [&](const Vec3& end, const Vec3& other) {
      return lifted(flat(end.z <= p.z ? end : lerp(end, other, (end.z - p.z) / (end.z - other.z))));
    };
    least = std::min(least, distanceToSegment(lifted(flat(p)), notAbove(from, to), notAbove(to, from)));
  }
  return least - radius;
}

double gapToCylinder(double radius, const Vec3& tip, const Vec3& p) {
  const double outside = distance(flat(p), flat(tip)) - radius, under = tip.z - p.z;
  return outside > 0 && under > 0 ? norm(Vec2{outside, under}) : std::max(outside, under);
}

double gapToDrill(const stock::Cutter& drill, const Vec3& tip, const Vec3& p) {
  const Vec3 seen{distance(flat(p), flat(tip)), 0, p.z - tip.z}, shoulder{drill.radius, 0, drill.rise(drill.radius)};
  const Vec3 beside{drill.radius, 0, std::max(seen.z, shoulder.z)};
  const double gap = std::min(distanceToSegment(seen, {}, shoulder), distance(seen, beside));
  return seen.x < drill.radius && seen.z > drill.rise(seen.x) ? -gap : gap;
}

// A bull nose is a flat tool that has grown by its corner's radius.
double gapToEnd(const stock::Cutter& cutter, const Vec3& tip, const Vec3& p) {
  if (cutter.cone > 0) return gapToDrill(cutter, tip, p);
  return gapToCylinder(cutter.radius - cutter.corner, tip + Vec3{0, 0, cutter.corner}, p) - cutter.corner;
}

double gapToCutter(const stock::Cutter& cutter, const Vec3& from, const Vec3& to, const Vec3& p) {
  const auto gapAt = [&](double share) { return gapToEnd(cutter, lerp(from, to, share), p); };
  if (from.z == to.z) return gapAt(shareAlong(p, from, to));
  // The gap is convex along the stroke.
  constexpr double kGolden = 0.3819660112501051;
  double near = 0, far = 1, best = kGolden, least = gapAt(best);
  for (int i = 0; i < kGoldenSteps; ++i) {
    const double share = lerp(best, far, kGolden), gap = gapAt(share);
    if (gap < least) {
      near = best;
      best = share;
      least = gap;
    } else {
      far = near;
      near = share;
    }
  }
  return std::min({least, gapAt(0), gapAt(1)});
}

// From the tip to where the axis starts, for a tool that is all within one radius of its axis.
Vec3 liftOf(const Tool& tool) { return {0, 0, tool.shape == ToolShape::ball ? tool.diameter / 2 : 0}; }

}  // namespace

std::vector<Stroke> strokesOf(const std::vector<gcode::Motion>& motions, double deviation) {
  std::vector<Stroke> strokes;
  for (const gcode::Motion& motion : motions) {
    toolpath::Polyline points{motion.from};
    motion.segment.sample(motion.from, deviation, points);
    for (size_t i = 1; i < points.size(); ++i) strokes.push_back({points[i - 1], points[i], motion.rapid, motion.line});
  }
  return strokes;
}

double gapTo(const Tool& tool, const Stroke& stroke, const Vec3& p) {
  const double radius = tool.diameter / 2;
  return tool.shape == ToolShape::ball ? gapToBall(radius, stroke.from, stroke.to, p - liftOf(tool))
                                       : gapToCutter(stock::Cutter::of(tool), stroke.from, stroke.to, p);
}

Sweep::Sweep(const Tool& tool, const std::vector<Stroke>& strokes, const Box3& region) : tool_(tool) {
  double length = 0;
  for (const Stroke& stroke : strokes) length += distance(stroke.from, stroke.to);
  const double longest = std::max(tool.diameter, length / kGreatestPieces);
  std::vector<Box3> boxes;
  for (const Stroke& stroke : strokes) {
    const int pieces = stroke.rapid ? 0 : 1 + static_cast<int>(distance(stroke.from, stroke.to) / longest);
    for (int i = 0; i < pieces; ++i) {
      const auto at = [&](double piece) { return lerp(stroke.from, stroke.to, piece / pieces); };
      cuts_.push_back({at(i), at(i + 1), false, stroke.line});
      Box3& box = boxes.emplace_back(Box3::spanning(at(i) + liftOf(tool), at(i + 1) + liftOf(tool)));
      box.high.z = std::max(box.high.z, region.high.z);
    }
  }
  tree_ = BoxTree(boxes);
}

double Sweep::gapAt(const Vec3& p, int& hint) const {
  const double radius = tool_.diameter / 2;
  double least = hint >= 0 ? gapTo(tool_, cuts_[hint], p) : kInfinity, range = least + radius;
  tree_.eachNear(p, range, [&](int cut) {
    const double gap = gapTo(tool_, cuts_[cut], p);
    if (gap >= least) return;
    least = gap;
    range = gap + radius;
    hint = cut;
  });
  return least;
}

}  // namespace scallop::verifying
