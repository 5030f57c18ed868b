#include "core/surface_analysis/gauss_map/complement.h"

#include <polyclipping/clipper.hpp>

#include <set>

#include "core/machining/voronoi/medial_axis.h"
#include "core/surface_analysis/gauss_map/tolerances.h"

namespace scallop::gauss {
namespace {

namespace clipper = ClipperLib;

constexpr double kSteps = 1e7;  // in a unit of the plane
constexpr double kHalfWidth = 0.002;
// The southern half is worked out a little past the equator, so that it overlaps its own image.
constexpr double kSouthernRadius = 1.05;
constexpr int kCircleSides = 720;
// Of its distance from the origin: the longest side of a polygon that is to be mapped.
constexpr double kLongestSide = 0.01;
constexpr double kSmoothing = 1e-4;
constexpr double kAxisTolerance = 1e-3;
constexpr double kNotchWidths = 4;
constexpr double kLeastAxisAngle = 0.6;

clipper::IntPoint pointOf(Vec2 p) { return {std::llround(p.x * kSteps), std::llround(p.y * kSteps)}; }
Vec2 pointOf(const clipper::IntPoint& p) { return {p.X / kSteps, p.Y / kSteps}; }

clipper::Path pathOf(const Polygon& polygon) {
  clipper::Path path;
  for (const Vec2& p : polygon) path.push_back(pointOf(p));
  return path;
}

clipper::Paths circleOf(const Stereographic::Circle& circle) {
  Polygon polygon;
  for (int i = 0; i < kCircleSides; ++i)
    polygon.push_back(circle.centre + turned({circle.radius, 0}, 2 * kPi * i / kCircleSides));
  return {pathOf(polygon)};
}

// With points added, so that it can be mapped point by point.
Polygon densePolygonOf(const clipper::Path& path) {
  Polygon polygon;
  for (size_t i = 0; i < path.size(); ++i) {
    const Vec2 from = pointOf(path[i]), to = pointOf(path[(i + 1) % path.size()]);
    const double nearest = distanceToSegment({}, lifted(from), lifted(to));
    const int pieces = 1 + static_cast<int>(distance(from, to) / (kLongestSide * std::max(nearest, kHalfWidth)));
    for (int k = 0; k < pieces; ++k) polygon.push_back(lerp(from, to, 1.0 * k / pieces));
  }
  return polygon;
}

template <class Result>
void combine(const clipper::Paths& subject, clipper::ClipType operation, const clipper::Paths& other, Result& result) {
  clipper::Clipper engine;
  engine.AddPaths(subject, clipper::ptSubject, true);
  engine.AddPaths(other, clipper::ptClip, true);
  engine.Execute(operation, result, clipper::pftEvenOdd, clipper::pftEvenOdd);
}

// The curves and their opposites south of the equator, widened.
clipper::Paths southernStrokes(const GaussMap& map, const Stereographic& projection) {
  const double northernmost = 2 * (kSouthernRadius - 1);
  std::set<std::array<long, 4>> drawn;  // neighbouring faces repeat each other's curves
  clipper::ClipperOffset widener;
  for (const SphereCurve& curve : map.curves()) {
    for (const double sign : {1.0, -1.0}) {
      clipper::Paths runs(1);
      Vec2 before;
      for (const Vec3& normal : curve) {
        if (dot(normal, projection.pole()) * sign > northernmost) {
          if (!runs.back().empty()) runs.emplace_back();
          continue;
        }
        const Vec2 p = projection.project(normal * sign);
        if (!runs.back().empty() && &normal != &curve.back() && distance(p, before) < kHalfWidth) continue;
        const auto cell = [](double value) { return std::lround(value / kHalfWidth); };
        if (!runs.back().empty() && !drawn.insert({cell(before.x), cell(before.y), cell(p.x), cell(p.y)}).second) {
          if (runs.back().size() == 1) runs.pop_back();
          runs.emplace_back();
        }
        runs.back().push_back(pointOf(p));
        before = p;
      }
      widener.AddPaths(runs, clipper::jtSquare, clipper::etOpenSquare);
    }
  }
  clipper::Paths strokes;
  widener.Execute(strokes, kHalfWidth * kSteps);
  return strokes;
}

bool holds(const clipper::PolyNode& part, Vec2 p) {
  const auto encloses = [&](const clipper::PolyNode* node) {
    return clipper::PointInPolygon(pointOf(p), node->Contour) != 0;
  };
  return encloses(&part) && std::none_of(part.Childs.begin(), part.Childs.end(), encloses);
}

std::vector<Polygon> polygonsOf(const clipper::Paths& paths) {
  std::vector<Polygon> polygons;
  for (const clipper::Path& path : paths) {
    if (path.empty()) continue;
    Polygon& polygon = polygons.emplace_back();
    for (const clipper::IntPoint& p : path) polygon.push_back(pointOf(p));
  }
  return polygons;
}

}  // namespace

Vec3 poleFor(const GaussMap& map) {
  Vec3 sum;
  for (const SphereCurve& curve : map.curves()) {
    for (const Vec3& normal : curve) sum += normal;
  }
  for (const Vec3& pole : {Vec3{0, 0, 1}, unit(sum), Vec3{0, 1, 0}, Vec3{1, 0, 0}}) {
    if (squaredNorm(pole) > 0 && map.nearest(pole).angle < kCurveDeviation) return pole;
  }
  return map.nearestOnCurves({0, 0, 1}).normal;
}

std::vector<Polygon> projectedComplement(const GaussMap& map, const std::vector<Gap>& gaps,
                                         const Stereographic& projection) {
  // Near the pole the projection magnifies every error, so the northern half is made from the southern by symmetry.
  clipper::Paths ring = circleOf({{}, kSouthernRadius}), south, north;
  ring.push_back(circleOf({{}, 1 / kFarthest}).front());
  combine(ring, clipper::ctDifference, southernStrokes(map, projection), south);
  for (const clipper::Path& path : south) {
    Polygon polygon = densePolygonOf(path);
    for (Vec2& p : polygon) p = Stereographic::opposite(p);
    north.push_back(pathOf(polygon));
  }
  clipper::PolyTree parts;
  combine(south, clipper::ctUnion, north, parts);

  // The curves divide the sphere into parts, each wholly in the map or wholly in a gap.
  clipper::Paths outlines;
  for (const clipper::PolyNode* part = parts.GetFirst(); part != nullptr; part = part->GetNext()) {
    const auto isInPart = [&](const Gap& gap) {
      return holds(*part, projection.project(gap.centre)) || holds(*part, projection.project(-gap.centre));
    };
    if (part->IsHole() || std::none_of(gaps.begin(), gaps.end(), isInPart)) continue;
    outlines.push_back(part->Contour);
    for (const clipper::PolyNode* hole : part->Childs) outlines.push_back(hole->Contour);
  }
  clipper::CleanPolygons(outlines, kSmoothing * kSteps);
  return polygonsOf(outlines);
}

std::vector<Polygon> within(const std::vector<Polygon>& region, const Stereographic::Circle& circle) {
  clipper::Paths paths, common;
  for (const Polygon& polygon : region) paths.push_back(pathOf(polygon));
  combine(paths, clipper::ctIntersection, circleOf(circle), common);
  std::vector<Polygon> polygons;
  for (const clipper::Path& path : common) polygons.push_back(densePolygonOf(path));
  return polygons;
}

std::vector<std::vector<Vec2>> medialAxisOf(const std::vector<Polygon>& region) {
  std::vector<std::vector<Vec2>> lines;
  if (region.empty()) return lines;
  const voronoi::Skeleton skeleton(voronoi::areaOf(region), kAxisTolerance);
  for (const voronoi::Branch& branch : voronoi::medialAxis(skeleton, kLeastAxisAngle)) {
    bool drawing = false;
    for (size_t i = 1; i < branch.size(); ++i) {
      const voronoi::Node &from = branch[i - 1], &to = branch[i];
      // The widened curves leave tiny notches. A twig from one is soon a mere normal, along which the clearance grows
      // as fast as it can.
      const double notch = kNotchWidths * kHalfWidth * std::max(1.0, dot(to.point, to.point));
      const bool isAxis =
          std::max(from.clearance, to.clearance) > notch &&
          std::abs(to.clearance - from.clearance) <= std::cos(kLeastAxisAngle / 2) * distance(from.point, to.point);
      if (isAxis && !drawing) lines.push_back({from.point});
      if (isAxis) lines.back().push_back(to.point);
      drawing = isAxis;
    }
  }
  return lines;
}

}  // namespace scallop::gauss
