#include "core/machining/verify/tool_on_part.h"

#include <array>
#include <optional>

#include "core/machining/envelope/facet_cell.h"
#include "core/support/indices.h"

namespace scallop::verifying {
namespace {

constexpr double kSlackInDeviations = 3;
// Depths are told apart to this.
constexpr double kSameDepth = 1e-6;
constexpr int kStrokesPerTask = 256;
// The places from which a flat tool is tried on a floor.
constexpr int kBearings = 24;
// Of the slack: how finely a rounded corner or a point is followed.
constexpr double kResolution = 1.0 / 9;
constexpr double kLevel = 1e-6;

// A point of the triangle, and where it is as seen from the tip at some time of the stroke.
struct Sighting {
  Vec3 point, offset;
};

// A point of the triangle inside the flat tool, once that has shrunk by `depth`. The offsets of the triangle from the
// moving tip fill a prism. The tool is hit if the part of that above its end comes within its radius in plan.
std::optional<Vec3> pointInFlat(const Triangle& triangle, const Stroke& stroke, double radius, double depth) {
  if (std::max({triangle.a.z, triangle.b.z, triangle.c.z}) <= std::min(stroke.from.z, stroke.to.z) + depth) return {};
  const std::array<Vec3, 3> corners{triangle.a, triangle.b, triangle.c};
  const auto corner = [&](int k) {
    return Sighting{corners[k % 3], corners[k % 3] - (k < 3 ? stroke.from : stroke.to) - Vec3{0, 0, depth}};
  };
  std::vector<Sighting> above;
  const auto addSide = [&](const Sighting& a, const Sighting& b) {
    if ((a.offset.z > 0) == (b.offset.z > 0)) return;
    const double share = a.offset.z / (a.offset.z - b.offset.z);
    above.push_back({lerp(a.point, b.point, share), lerp(a.offset, b.offset, share)});
  };
  for (int k = 0; k < 6; ++k) {
    if (corner(k).offset.z > 0) above.push_back(corner(k));
    addSide(corner(k), corner(k / 3 * 3 + (k + 1) % 3));
    if (k < 3) addSide(corner(k), corner(k + 3));
  }
  for (Sighting& sighting : above) sighting.offset.z = 0;

  // The nearest point of their convex hull is on a line between two of them, unless the hull surrounds the axis.
  Sighting nearest{{}, {kInfinity, 0, 0}};
  for (size_t i = 0; i < above.size(); ++i) {
    for (size_t j = 0; j <= i; ++j) {
      const double share = shareAlong({}, above[i].offset, above[j].offset);
      const Vec3 offset = lerp(above[i].offset, above[j].offset, share);
      if (squaredNorm(offset) < squaredNorm(nearest.offset))
        nearest = {lerp(above[i].point, above[j].point, share), offset};
    }
  }
  const auto isBeyondAxis = [&](const Sighting& other) { return dot(other.offset, nearest.offset) < 0; };
  const bool hit = norm(nearest.offset) < radius - depth || std::any_of(above.begin(), above.end(), isBeyondAxis);
  return hit ? std::optional(nearest.point) : std::nullopt;
}

// The same for the ring of a cutter between two distances from its axis. That lies within one flat tool and holds the
// rim of another, and is halved until one of the two decides.
std::optional<Vec3> pointInRing(const Triangle& triangle, const Stroke& stroke, const stock::Cutter& cutter,
                                double inner, double outer, double resolution) {
  const auto pointInCylinder = [&](double radius, double rise) {
    return pointInFlat(triangle, stroke, radius + rise, rise);
  };
  const double low = cutter.rise(inner), high = cutter.rise(outer);
  if (!pointInCylinder(outer, low)) return std::nullopt;
  if (const std::optional<Vec3> point = pointInCylinder(outer, high)) return point;
  if (std::min(outer - inner, high - low) <= resolution) return pointInCylinder(inner, low);
  const double middle = (inner + outer) / 2;
  const std::optional<Vec3> point = pointInRing(triangle, stroke, cutter, inner, middle, resolution);
  return point ? point : pointInRing(triangle, stroke, cutter, middle, outer, resolution);
}

}  // namespace

ToolOnPart::ToolOnPart(const Tool& tool, std::vector<Triangle> triangles, double deviation)
    : tool_(tool),
      cutter_(stock::Cutter::of(tool)),
      envelope_(std::move(triangles), tool.diameter / 2),
      slack_(kSlackInDeviations * deviation) {}

std::optional<Vec3> ToolOnPart::pointInside(const Triangle& triangle, const Stroke& stroke, double depth) const {
  if (cutter_.isFlat()) return pointInFlat(triangle, stroke, cutter_.radius, depth);
  const stock::Cutter core = cutter_.shrunk(depth);
  return pointInRing(triangle, stroke, core, 0, core.radius, kResolution * slack_);
}

bool ToolOnPart::clears(const Stroke& stroke, double depth) const {
  const Vec3 lift{0, 0, cutter_.radius};
  if (tool_.shape == ToolShape::ball) return envelope_.clears(stroke.from + lift, stroke.to + lift, depth);
  return !envelope_.anyWithinReach(stroke.from, stroke.to,
                                   [&](int t) { return pointInside(triangles()[t], stroke, depth).has_value(); });
}

BallEnvelope::Intrusion ToolOnPart::intrusionOf(const Stroke& stroke, double depth) const {
  const double radius = envelope_.radius();
  if (depth >= radius) return {};
  const Vec3 lift{0, 0, radius};
  if (tool_.shape == ToolShape::ball) return envelope_.deepest(stroke.from + lift, stroke.to + lift, depth);

  BallEnvelope::Intrusion worst;
  // Any tool lies within a ball tool whose centre is at its tip.
  envelope_.anyWithinReach(stroke.from, stroke.to, [&](int t) {
    std::optional<Vec3> point = pointInside(triangles()[t], stroke, depth);
    if (!point) return false;
    for (double tooDeep = radius; tooDeep - depth > kSameDepth / 4;) {
      const double middle = (depth + tooDeep) / 2;
      const std::optional<Vec3> deeper = pointInside(triangles()[t], stroke, middle);
      (deeper ? depth : tooDeep) = middle;
      if (deeper) point = deeper;
    }
    worst = {depth, t, *point};
    depth += kSameDepth;
    return depth >= radius;
  });
  return worst;
}

bool ToolOnPart::canTouch(const Triangle& triangle, const Vec3& point, double floor, TouchFinder& finder) const {
  const Vec3 normal = upwardNormal(triangle);
  const double radius = envelope_.radius();
  if (tool_.shape == ToolShape::ball)
    return point.z + (normal.z - 1) * radius >= floor - slack_ && finder.centreFor(triangle, point).has_value();
  if (tool_.shape == ToolShape::drill || point.z + (normal.z - 1) * cutter_.corner < floor - slack_) return false;
  const auto flatClears = [&](const Vec3& tip) { return clears({tip, tip}, slack_); };
  const double sole = radius - cutter_.corner;
  if (norm(flat(normal)) > kLevel)
    return flatClears(point + unit(lifted(flat(normal))) * sole + (normal - Vec3{0, 0, 1}) * cutter_.corner);
  if (flatClears(point)) return true;
  // Under a roof, no bearing helps.
  if (!envelope_.clears(point + Vec3{0, 0, 2 * slack_}, point + Vec3{0, 0, 2 * slack_}, radius - slack_)) return false;
  for (int i = 0; i < kBearings; ++i) {
    const double angle = 2 * kPi * i / kBearings;
    for (const double share : {1.0, 0.5})
      if (flatClears(point + Vec3{std::cos(angle), std::sin(angle), 0} * (share * (sole - slack_)))) return true;
  }
  return false;
}

DeepestStroke deepestStroke(const ToolOnPart& part, const std::vector<Stroke>& strokes, const Progress& progress) {
  const auto byTask = progress.mapRuns(countOf(strokes), kStrokesPerTask, [&](int first, int end) {
    DeepestStroke deepest;
    for (int s = first; s < end; ++s) {
      progress.poll();
      const BallEnvelope::Intrusion found = part.intrusionOf(strokes[s], deepest.intrusion.depth + kSameDepth);
      if (found.triangle >= 0) deepest = {found, s};
    }
    return deepest;
  });
  DeepestStroke worst;
  for (const DeepestStroke& found : byTask)
    if (found.intrusion.depth > worst.intrusion.depth + kSameDepth) worst = found;
  return worst;
}

}  // namespace scallop::verifying
