#include "core/surface_analysis/gauss_map/gauss_map.h"

#include <map>
#include <set>
#include <utility>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "core/surface_analysis/gauss_map/face_image.h"

namespace scallop::gauss {
namespace {

// An inner normal this much nearer than every curve shows that the map covers a direction: a gap has none nearer.
constexpr double kCoveredShare = 0.25;
constexpr int kStartsPerFace = 3;
constexpr double kMostDamping = 1e3;
constexpr int kMostSteps = 25;
constexpr double kDifferenceStep = 1e-6;  // of the face's extent

using ArcKey = std::array<std::array<float, 3>, 2>;

// The same for an arc, its reverse and their opposites, as far as single precision tells.
ArcKey keyOf(const Vec3& from, const Vec3& to) {
  const auto rounded = [](const Vec3& p) {
    // The sum drops the digits of a coordinate that is nearly 0.
    return std::array{static_cast<float>(p.x + 3), static_cast<float>(p.y + 3), static_cast<float>(p.z + 3)};
  };
  const auto a = rounded(from), b = rounded(to), c = rounded(-from), d = rounded(-to);
  return std::min({ArcKey{a, b}, ArcKey{b, a}, ArcKey{c, d}, ArcKey{d, c}});
}

// Levenberg and Marquardt's method brings the normal towards `target` without leaving the face.
Vec3 normalTowards(const Patch& patch, Vec2 uv, const Vec3& target, double nearEnough) {
  const Vec2 step = patch.box().size() * kDifferenceStep;
  Vec3 normal = patch.at(uv).normal;
  double damping = 1e-3;
  for (int round = 0; round < kMostSteps && damping < kMostDamping && distance(normal, target) > nearEnough; ++round) {
    const Vec3 du = patch.at(uv + Vec2{step.x, 0}).normal - normal, dv = patch.at(uv + Vec2{0, step.y}).normal - normal;
    const double extra = damping * (dot(du, du) + dot(dv, dv));
    const double uu = dot(du, du) + extra, vv = dot(dv, dv) + extra, mixed = dot(du, dv);
    const double pullU = dot(du, target - normal), pullV = dot(dv, target - normal);
    const Vec2 next = uv + Vec2{(pullU * vv - pullV * mixed) * step.x, (pullV * uu - pullU * mixed) * step.y} /
                               (uu * vv - mixed * mixed);
    const Vec3 there = patch.contains(next) ? patch.at(next).normal : normal;
    const bool better = distance(there, target) < distance(normal, target);
    damping *= better ? 0.2 : 8;
    if (!better) continue;
    uv = next;
    normal = there;
  }
  return normal;
}

}  // namespace

GaussMap::GaussMap(std::vector<const Patch*> patches, const Progress& progress) : patches_(std::move(patches)) {
  std::vector<FaceImage> images(patches_.size());
  std::vector<std::vector<Sample>> samples(patches_.size());
  progress.forEachIndex(countOf(patches_), [&](int i) {
    images[i] = imageOf(*patches_[i]);
    const std::vector<Vec2>& uvs = images[i].samples;
    samples[i].resize(uvs.size());
    forEachIndex(countOf(uvs), [&](int k) { samples[i][k] = {patches_[i]->at(uvs[k]).normal, i, uvs[k]}; });
  });
  samples_ = joined(std::move(samples));
  for (FaceImage& image : images) append(curves_, std::move(image.curves));
  alongside([&] { indexSamples(); }, [&] { indexArcs(); });
}

void GaussMap::indexArcs() {
  std::vector<Box3> boxes;
  // Holes and fillets that are alike have the same image, and a smooth edge has it from both sides.
  std::set<ArcKey> known;
  for (const SphereCurve& curve : curves_) {
    for (size_t i = curve.size() > 1 ? 1 : 0; i < curve.size(); ++i) {
      const Vec3 &from = curve[i > 0 ? i - 1 : 0], &to = curve[i];
      if ((i > 1 && squaredNorm(to - from) == 0) || !known.insert(keyOf(from, to)).second) continue;
      arcs_.push_back({from, to});
      boxes.push_back(Box3::spanning(from, to).grown(squaredNorm(to - from) / 4));
    }
  }
  arcTree_ = BoxTree(boxes);
}

void GaussMap::indexSamples() {
  std::vector<Box3> boxes;
  boxes.reserve(samples_.size());
  for (const Sample& sample : samples_) boxes.push_back({sample.normal, sample.normal});
  sampleTree_ = BoxTree(boxes);
}

void GaussMap::approach(int arc, const Vec3& direction, NearestNormal& nearest) const {
  const auto& [from, to] = arcs_[arc];
  const Vec3 pole = unit(cross(from, to));
  const Vec3 normal = unit(lerp(from, to, shareAlong(unit(across(direction, pole)), from, to)));
  const Vec3 near = dot(normal, direction) < 0 ? -normal : normal;
  const double angle = angleBetween(near, direction);
  if (angle < nearest.angle) nearest = {near, angle};
}

NearestNormal GaussMap::nearestOnCurves(const Vec3& direction) const {
  NearestNormal nearest;
  double chord = 2;
  for (const Vec3& side : {direction, -direction}) {
    arcTree_.eachNear(side, chord, [&](int arc) {
      const auto& [from, to] = arcs_[arc];
      if (distanceToSegment(side, from, to) > chord + squaredNorm(to - from) / 4) return;
      NearestNormal found;
      approach(arc, side, found);
      if (found.angle >= nearest.angle) return;
      nearest = {dot(found.normal, direction) < 0 ? -found.normal : found.normal, found.angle};
      chord = 2 * std::sin(nearest.angle / 2);
    });
  }
  return nearest;
}

NearestNormal GaussMap::nearestOnCurves(const Vec3& direction, const Vec3& place, double range) const {
  NearestNormal nearest;
  for (const double sign : {1.0, -1.0}) {
    NearestNormal found;
    arcTree_.each(Box3::around(place * sign, range), [&](int arc) { approach(arc, direction * sign, found); });
    if (found.angle < nearest.angle) nearest = {found.normal * sign, found.angle};
  }
  return nearest;
}

NearestNormal GaussMap::nearestInside(const Vec3& direction, double curveAngle) const {
  NearestNormal nearest;
  const auto searchFrom = [&](int sample) {
    const double sign = dot(samples_[sample].normal, direction) < 0 ? -1 : 1;
    const Vec3 normal = normalTowards(*patches_[samples_[sample].patch], samples_[sample].uv, direction * sign,
                                      kCoveredShare * curveAngle / 2) *
                        sign;
    if (angleBetween(normal, direction) < nearest.angle) nearest = {normal, angleBetween(normal, direction)};
    return nearest.angle < kCoveredShare * curveAngle;
  };
  // The samples whose cells might hold something nearer than the curves do. As a rule the first settles it.
  for (const double margin : {0.0, kCellAngle}) {
    std::vector<std::pair<double, int>> starts;
    double range = 2 * std::sin(curveAngle / 2) + kCellAngle;
    for (const Vec3& side : {direction, -direction}) {
      sampleTree_.eachNear(side, range, [&](int sample) {
        starts.emplace_back(distance(samples_[sample].normal, side), sample);
        range = std::min(range, starts.back().first + margin);
      });
    }
    std::sort(starts.begin(), starts.end());
    std::map<int, int> startsOnPatch;
    for (const auto& [gap, sample] : starts) {
      if (gap > range) break;
      if (++startsOnPatch[samples_[sample].patch] <= kStartsPerFace && searchFrom(sample)) return nearest;
    }
  }
  return nearest;
}

NearestNormal GaussMap::nearest(const Vec3& direction) const {
  const NearestNormal onCurves = nearestOnCurves(direction), inside = nearestInside(direction, onCurves.angle);
  if (inside.angle < kCoveredShare * onCurves.angle) return {direction, 0};
  return inside.angle < onCurves.angle ? inside : onCurves;
}

}  // namespace scallop::gauss
