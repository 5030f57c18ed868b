#include "core/machining/raster/cut.h"

#include "core/machining/toolpath/fitting.h"
#include "core/machining/toolpath/tolerances.h"

namespace scallop::rastering {
namespace {

using toolpath::Pass;
using toolpath::Polyline;

constexpr double kOutlineShare = 0.05;  // of the tolerance

}  // namespace

Pass fitted(const Terrain& terrain, const Polyline& centres) {
  const Request& request = terrain.request();
  const double allowance = toolpath::kFittingShare * request.tolerance, lowest = request.floor + request.radius;
  Pass pass = toolpath::fitLinesAndArcs(centres, allowance);
  const auto isUnder = [&](double height) { return [=](const Vec3& p) { return p.z < height; }; };
  if (std::none_of(centres.begin(), centres.end(), isUnder(lowest + allowance))) return pass;
  const double rounding = toolpath::kRoundingShare * request.tolerance / 2;
  const Polyline points = pass.sampled(rounding);
  if (std::none_of(points.begin(), points.end(), isUnder(lowest - rounding))) return pass;
  return Pass::through(toolpath::fitLines(centres, allowance));
}

Cut cutOf(const Terrain& terrain, const Trail& trail) {
  const Request& request = terrain.request();
  const bool followsAxis = request.along.x == 0 || request.along.y == 0;
  const ArcPlane plane = request.along.y == 0 ? ArcPlane::zx : ArcPlane::yz;
  const double radius = terrain.envelope().radius();
  Polyline centres;
  for (const Pose& pose : trail) centres.push_back(pose.centre);

  Pass pass{centres.front()};
  size_t done = 0;
  const auto fitUpTo = [&](size_t last) {
    const Polyline stretch(centres.begin() + done, centres.begin() + last + 1);
    if (distance(stretch.front(), stretch.back()) <= toolpath::kSamePoint && stretch.size() <= 2) return;
    for (const toolpath::Segment& segment : fitted(terrain, stretch).segments) pass.segments.push_back(segment);
  };
  for (size_t first = 0, last = 0; followsAxis && first < trail.size(); first = ++last) {
    while (last + 1 < trail.size() && trail[last + 1].rolled) ++last;
    const Vec2 from = flat(toolpath::intoPlane(trail[first].normal, plane));
    const Vec2 to = flat(toolpath::intoPlane(trail[last].normal, plane));
    // The small turns between the facets of a smooth face are better fitted together.
    if (!(distance(from, to) * radius > terrain.step())) continue;
    const double sense = cross(from, flat(toolpath::intoPlane(trail[first + 1].normal, plane)));
    fitUpTo(first);
    pass.arcTo(centres[last], centres[last] - trail[last].normal * radius,
               std::copysign(angleBetween(trail[first].normal, trail[last].normal), sense), plane);
    done = last;
  }
  fitUpTo(trail.size() - 1);
  return {std::move(pass), toolpath::fitLines(centres, kOutlineShare * request.tolerance)};
}

std::vector<Polyline> outlinesOf(const std::vector<Cut>& cuts) {
  std::vector<Polyline> outlines;
  outlines.reserve(cuts.size());
  for (const Cut& cut : cuts) outlines.push_back(cut.outline);
  return outlines;
}

}  // namespace scallop::rastering
