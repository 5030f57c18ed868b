#include "core/machining/raster/terrain.h"

#include "core/machining/envelope/facet_cell.h"
#include "core/machining/toolpath/tolerances.h"

namespace scallop::rastering {
namespace {

// Two contacts this many steps apart are on different sides of a crease. Facets alone make smaller jumps.
constexpr double kCreaseSteps = 0.5;
constexpr double kTouching = 1e-6;
// The cosine of the greatest angle between a facet and a contact on the smooth face that it stands for.
constexpr double kSameSlope = 0.96;
constexpr double kLeastSlopeNormal = 0.02;

}  // namespace

Terrain::Terrain(std::vector<Triangle> triangles, const Request& request)
    : request_(request),
      envelope_(std::move(triangles), request.radius + request.leave),
      step_(request.step()),
      deviation_(toolpath::kSamplingShare * request.tolerance),
      reach_(request.radius + request.scallop + toolpath::kMeshShare * request.tolerance),
      resolution_(deviation_ / 4) {
  const std::vector<Triangle>& all = envelope_.triangles();
  const auto wanted = [this](const Triangle& triangle) { return isChosen(triangle); };
  if (!std::all_of(all.begin(), all.end(), wanted)) {
    std::vector<Triangle> chosen;
    std::copy_if(all.begin(), all.end(), std::back_inserter(chosen), wanted);
    chosen_.emplace(std::move(chosen), envelope_.radius());
  }
  for (const Triangle& triangle : chosen_ ? chosen_->triangles() : all) {
    for (const Vec3& corner : {triangle.a, triangle.b, triangle.c})
      extent_.add({dot(flat(corner), request.along), dot(flat(corner), request.across())});
  }
}

bool Terrain::isChosen(const Triangle& triangle) const {
  return std::binary_search(request_.faces.begin(), request_.faces.end(), triangle.face);
}

Pose Terrain::poseAt(Vec2 at, int hint) const {
  const BallRest rest = envelope_.restAt(at, hint);
  const Vec3 centre{at.x, at.y, rest.height};
  return rest.triangle < 0 ? Pose{centre, {}} : poseOf(centre, envelope_.contactOf(at, rest), rest.triangle);
}

Pose Terrain::poseOf(const Vec3& centre, const Vec3& contact, int triangle) const {
  // On an edge, which of the two faces holds the ball is a matter of rounding.
  const bool cuts = centre.z - request_.radius >= request_.floor - kTouching &&
                    (!chosen_ || (triangle >= 0 && isChosen(envelope_.triangles()[triangle])) ||
                     !chosen_->clears(centre, centre, -kTouching));
  return {centre, (centre - contact) / envelope_.radius(), triangle, cuts};
}

bool Terrain::liesOnSlope(const Pose& pose) const {
  if (!pose.cuts || pose.triangle < 0) return false;
  const Vec3 facet = upwardNormal(envelope_.triangles()[pose.triangle]);
  return facet.z > kLeastSlopeNormal && dot(facet, pose.normal) > kSameSlope;
}

bool Terrain::turnsBetween(const Pose& a, const Pose& b) const {
  return distance(a.normal, b.normal) * request_.radius > kCreaseSteps * step_;
}

bool Terrain::breaksBetween(const Pose& a, const Pose& b) const {
  if (a.cuts != b.cuts) return true;
  return a.cuts && !b.rolled && distance(flat(a.centre), flat(b.centre)) <= resolution_ && turnsBetween(a, b);
}

bool Terrain::isCliff(const Pose& a, const Pose& b) const {
  return !a.cuts || !b.cuts ||
         (std::abs(a.centre.z - b.centre.z) > step_ && distance(flat(a.centre), flat(b.centre)) <= resolution_);
}

template <class PoseAt>
void Terrain::refine(Trail& trail, const Pose& to, bool proves, const PoseAt& poseAt) const {
  const Pose from = trail.back();
  // Across so small a gap, a chord is never farther than that from where the ball could stand or rise.
  if (distance(flat(from.centre), flat(to.centre)) <= resolution_ || (!from.cuts && !to.cuts)) {
    trail.push_back(to);
    return;
  }
  const Pose middle = poseAt(flat(from.centre + to.centre) / 2, from.triangle >= 0 ? from.triangle : to.triangle);
  const bool isSmooth = from.cuts && middle.cuts && to.cuts && !turnsBetween(from, middle) &&
                        !turnsBetween(middle, to) &&
                        distanceToSegment(middle.centre, from.centre, to.centre) <= deviation_;
  for (const Pose* end : {&middle, &to}) {
    if (isSmooth && (!proves || envelope_.clears(trail.back().centre, end->centre, deviation_))) {
      trail.push_back(*end);
    } else {
      refine(trail, *end, proves, poseAt);
    }
  }
}

template <class PoseAt>
void Terrain::extend(Trail& trail, const Pose& to, bool proves, const PoseAt& poseAt) const {
  const Vec2 first = flat(trail.back().centre), last = flat(to.centre);
  const auto steps = static_cast<int>(std::ceil(distance(first, last) / step_));
  for (int i = 1; i < steps; ++i)
    refine(trail, poseAt(lerp(first, last, static_cast<double>(i) / steps), trail.back().triangle), proves, poseAt);
  refine(trail, to, proves, poseAt);
}

void Terrain::drape(Trail& trail, const Pose& to) const {
  extend(trail, to, true, [this](Vec2 at, int hint) { return poseAt(at, hint); });
}

Trail Terrain::survey(Vec2 from, Vec2 to) const {
  Trail trail{poseAt(from)};
  extend(trail, poseAt(to, trail[0].triangle), false, [this](Vec2 at, int hint) { return poseAt(at, hint); });
  return trail;
}

Trail Terrain::reachOut(const Pose& from, Vec2 to) const {
  Trail trail{from};
  drape(trail, poseAt(to, from.triangle));
  const auto last =
      std::adjacent_find(trail.begin(), trail.end(), [this](const Pose& a, const Pose& b) { return isCliff(a, b); });
  if (last != trail.end()) trail.erase(last + 1, trail.end());
  return trail;
}

toolpath::Polyline Terrain::bridge(const Vec3& from, const Vec3& to) const {
  if (envelope_.clears(from, to, deviation_)) return {from, to};
  Trail trail{{from, {}, -1, true}};
  extend(trail, {to, {}, -1, true}, true, [&](Vec2 at, int hint) {
    const BallRest rest = envelope_.restAt(at, hint);
    const double line = lerp(from.z, to.z, distance(at, flat(from)) / distance(flat(to), flat(from)));
    return Pose{{at.x, at.y, std::max(line, rest.height)}, {}, rest.triangle, true};
  });
  toolpath::Polyline points;
  for (const Pose& pose : trail) points.push_back(pose.centre);
  return points;
}

std::vector<Trail> cuttingRuns(const Trail& trail) {
  const auto cuts = [](const Pose& pose) { return pose.cuts; };
  std::vector<Trail> runs;
  for (auto end = trail.begin(); end != trail.end();) {
    const auto first = std::find_if(end, trail.end(), cuts);
    end = std::find_if_not(first, trail.end(), cuts);
    if (end - first >= 2) runs.emplace_back(first, end);
  }
  return runs;
}

}  // namespace scallop::rastering
