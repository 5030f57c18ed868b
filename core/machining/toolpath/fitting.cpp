#include "core/machining/toolpath/fitting.h"

#include <optional>

#include "core/machining/toolpath/tolerances.h"

namespace scallop::toolpath {
namespace {

// Of the tolerance. The rest is for a bulge that is greatest beside the middle.
constexpr double kEasedShare = 0.98;

// The greatest index up to `limit` that `fits`, starting from `known`, which is taken to. Doubling, then halving.
template <class Fits>
size_t farthest(size_t known, size_t limit, Fits fits) {
  size_t step = 1;
  for (; known + step <= limit && fits(known + step); step *= 2) known += step;
  for (step /= 2; step > 0; step /= 2) {
    if (known + step <= limit && fits(known + step)) known += step;
  }
  return known;
}

// Whether the points between `first` and `last` follow the line, in their order.
bool lineFits(const Polyline& points, size_t first, size_t last, const Vec3& from, const Vec3& to, double tolerance) {
  const Vec3 direction = unit(to - from);
  const double length = distance(from, to);
  double reached = 0;
  for (size_t i = first + 1; i < last; ++i) {
    const Vec3 p = points[i] - from;
    const double along = std::clamp(dot(p, direction), 0.0, length);
    if (squaredNorm(p - direction * along) > tolerance * tolerance || along < reached - tolerance) return false;
    reached = std::max(reached, along);
  }
  return true;
}

// From the endless line to the middle one of the points.
Vec3 bulgeOf(const Polyline& points, size_t first, size_t last, const Vec3& from) {
  const Vec3 run = points[last] - from, middle = points[(first + last) / 2] - from;
  return squaredNorm(run) > 0 ? middle - run * (dot(middle, run) / squaredNorm(run)) : middle;
}

size_t endOfLine(const Polyline& points, size_t first, double tolerance) {
  return farthest(first + 1, points.size() - 1, [&](size_t last) {
    // Most lines that fail do so in the middle.
    return squaredNorm(bulgeOf(points, first, last, points[first])) <= tolerance * tolerance &&
           lineFits(points, first, last, points[first], points[last], tolerance);
  });
}

// The arc through both ends and the point most nearly between them, if it fits.
std::optional<Segment> arcThrough(const Polyline& points, size_t first, size_t last, ArcPlane plane, double tolerance) {
  const auto local = [&](size_t i) { return intoPlane(points[i] - points[first], plane); };
  const Vec2 end = flat(local(last));
  Vec2 middle;
  for (size_t i = first + 1; i < last; ++i) {
    if (std::abs(cross(flat(local(i)), end)) > std::abs(cross(middle, end))) middle = flat(local(i));
  }
  const double turn = cross(middle, end);
  // An angle under 90 degrees at the middle means more than half a circle.
  if (turn == 0 || dot(middle, end - middle) < 0) return std::nullopt;
  const Vec2 centre = leftOf(middle * dot(end, end) - end * dot(middle, middle)) / (2 * turn);
  const double radius = norm(centre), sense = turn > 0 ? 1 : -1;
  if (radius > kGreatestArcRadius) return std::nullopt;

  const auto angleOf = [&](Vec2 p) { return std::atan2(sense * cross(-centre, p - centre), dot(-centre, p - centre)); };
  const double sweep = std::abs(angleOf(end)), rise = local(last).z;
  double angleBefore = 0, errorBefore = 0;
  for (size_t i = first + 1; i <= last; ++i) {
    const Vec3 p = local(i);
    const double angle = i == last ? sweep : angleOf(flat(p));
    if (angle < angleBefore || angle > sweep) return std::nullopt;
    const double error = std::hypot(distance(flat(p), centre) - radius, p.z - rise * angle / sweep);
    const double sag = radius * (angle - angleBefore) * (angle - angleBefore) / 8;
    if (std::max(error, errorBefore) + sag > tolerance) return std::nullopt;
    angleBefore = angle;
    errorBefore = error;
  }
  return Segment{points[last], sense * sweep, points[first] + outOfPlane(lifted(centre), plane), plane};
}

}  // namespace

Pass fitLinesAndArcs(const Polyline& points, double tolerance) {
  Pass pass{points.front()};
  for (size_t first = 0; first + 1 < points.size();) {
    size_t last = endOfLine(points, first, tolerance);
    Segment best{points[last]};
    for (const ArcPlane plane : {ArcPlane::xy, ArcPlane::zx, ArcPlane::yz}) {
      last = farthest(last, points.size() - 1, [&](size_t end) {
        const auto arc = arcThrough(points, first, end, plane, tolerance);
        if (arc) best = *arc;
        return arc.has_value();
      });
    }
    pass.segments.push_back(best);
    first = last;
  }
  return pass;
}

Polyline fitLines(const Polyline& points, double tolerance) {
  Polyline kept{points.front()};
  for (size_t first = 0; first + 1 < points.size();) {
    first = endOfLine(points, first, tolerance);
    kept.push_back(points[first]);
  }
  return kept;
}

Polyline fitLinesFreely(const Polyline& points, double tolerance) {
  const double allowed = kEasedShare * tolerance;
  Polyline corners{points.front()};
  for (size_t first = 0; first + 1 < points.size();) {
    const Vec3 from = corners.back();
    Vec3 best = points[first + 1];
    // An end that moves towards the bulge takes half as much off it.
    const auto fits = [&](size_t last) {
      const Vec3 bulge = last + 1 < points.size() ? bulgeOf(points, first, last, from) : Vec3{};
      const Vec3 to = points[last] + unit(bulge) * std::clamp(2 * (norm(bulge) - allowed), 0.0, allowed);
      if (!lineFits(points, first, last, from, to, tolerance)) return false;
      best = to;
      return true;
    };
    const size_t guess = farthest(first + 1, points.size() - 1, [&](size_t last) {
      return squaredNorm(bulgeOf(points, first, last, from)) <= 1.5 * allowed * 1.5 * allowed;
    });
    first = fits(guess) ? guess : farthest(first + 1, guess, fits);
    corners.push_back(best);
  }
  return corners;
}

}  // namespace scallop::toolpath
