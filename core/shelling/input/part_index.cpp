#include "core/shelling/input/part_index.h"

#include "core/shelling/numbers/input.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::part_index;

namespace {

// The angle of the corner of `face` that starts at `from` and opens towards `into`.
double cornerAngle(const Part& part, const Star& star, const Star::Ray& from, int side) {
  const int face = part.edges[from.edge].faces[side];
  const Vec3 into = -from.frame.beyond[side];
  double least = 2 * kPi;
  for (const Star::Ray& ray : star.rays)
    for (const int other : {0, 1}) {
      const bool closes = (ray.end == other) != (from.end == side);
      if (part.edges[ray.edge].faces[other] != face || !closes || &ray == &from) continue;
      const double angle = std::atan2(dot(ray.direction, into), dot(ray.direction, from.direction));
      least = std::min(least, angle < -kTangentTurn ? angle + 2 * kPi : std::max(angle, 0.0));
    }
  return least;
}

// Searches for the direction that is furthest behind all of `star.inward`.
void findTip(Star& star) {
  const auto clearance = [&](const Vec3& direction) {
    double worst = -1;
    for (const Vec3& inward : star.inward) worst = std::max(worst, dot(direction, inward));
    return -worst;
  };
  // The best direction is opposite the point of their hull that is nearest the origin.
  Vec3 nearest = -star.front;
  if (!star.inward.empty()) nearest = star.inward.front();
  double best = -1;
  for (int round = 0; round < kTipRounds && norm(nearest) > kLeastRoundTurn / 2; ++round) {
    const Vec3 direction = -unit(nearest);
    if (clearance(direction) > best) {
      best = clearance(direction);
      star.tip = direction;
    }
    if (star.inward.empty() || best > kTipAccuracy * norm(nearest)) break;
    const Vec3 extreme = *std::max_element(star.inward.begin(), star.inward.end(), [&](const Vec3& a, const Vec3& b) {
      return dot(a, direction) < dot(b, direction);
    });
    nearest = lerp(nearest, extreme, shareAlong({}, nearest, extreme));
  }
  star.isTip = !star.inward.empty() && best > kLeastRoundTurn / 2 && dot(star.tip, star.front) > 0;
}

}  // namespace

double EdgeFrame::extension(int side, std::array<double, 2> thickness) const {
  if (thickness[0] == thickness[1]) return thickness[0] * std::tan(turn / 2);
  return (thickness[1 - side] - thickness[side] * std::cos(turn)) / std::sin(turn);
}

Vec3 EdgeFrame::mitre(std::array<double, 2> thickness) const {
  if (thickness[0] == thickness[1]) return (front[0] + front[1]) * (thickness[0] / (1 + dot(front[0], front[1])));
  return front[0] * thickness[0] + beyond[0] * extension(0, thickness);
}

Vec3 EdgeFrame::between(double share) const {
  return front[0] * std::cos(turn * share) + beyond[0] * std::sin(turn * share);
}

PartIndex::PartIndex(const Part& part, const Request& request, const Tolerances& tolerances)
    : part_(part),
      side_(request.outward ? 1 : -1),
      thickest_(*std::max_element(request.thickness.begin(), request.thickness.end())),
      tolerances_(tolerances),
      faces_(part.faces.size()),
      edges_(part.edges.size()),
      stars_(part.vertices.size()) {
  std::vector<Box3> faceBoxes(faces_.size()), edgeBoxes(edges_.size());
  forEachIndex(countOf(faces_), [&](int f) {
    if (part.faces[f].isApron()) return;
    faces_[f].region = Region(part.faces[f].chart.outlines);
    faces_[f].tiling = Tiling(*part.faces[f].chart.surface, faces_[f].region.box(), tolerances.margin);
    findTightTiles(f, request.thickness[f]);
    faceBoxes[f] = faces_[f].tiling.box();
  });
  forEachIndex(countOf(edges_), [&](int e) {
    const PartEdge& edge = part.edges[e];
    EdgeData& data = edges_[e];
    data.path = SampledCurve(edge.curve, edge.first, edge.last);
    edgeBoxes[e] = data.path.box();
    const int count = kSlackSamples + 2 * data.path.chordCount();
    for (int i = 0; i <= count; ++i) {
      const double s = lerp(edge.first, edge.last, 1.0 * i / count);
      for (const int side : {0, 1}) {
        const Vec3 onFace = part.faces[edge.faces[side]].chart.surface->point(flat(edge.pcurves[side]->point(s)));
        data.slack = std::max(data.slack, norm(across(onFace - edge.curve->point(s), edge.curve->tangent(s))));
      }
    }
  });
  faceTree_ = BoxTree(faceBoxes);
  edgeTree_ = BoxTree(edgeBoxes);
  for (int e = 0; e < countOf(edges_); ++e)
    for (const int end : {0, 1}) {
      const PartEdge& edge = part.edges[e];
      const EdgeFrame frame = frameAt(e, end == 0 ? edge.first : edge.last);
      stars_[edge.vertices[end]].rays.push_back({e, end, frame.tangent * (end == 0 ? 1 : -1), frame});
    }
  forEachIndex(countOf(stars_), [&](int vertex) { completeStar(vertex); });
}

void PartIndex::completeStar(int vertex) {
  Star& star = stars_[vertex];
  const PartVertex& own = part_.vertices[vertex];
  for (const Star::Ray& ray : star.rays) {
    star.inward.push_back(ray.direction);
    star.slack = std::max({star.slack, slack(ray.edge), distance(ray.frame.point, own.point)});
    // Each corner once: from the ray that has it on the left.
    const int side = ray.end, face = part_.edges[ray.edge].faces[side];
    star.corners.push_back({face, ray.frame.front[side], ray.frame.uv[side]});
    star.isFree = star.isFree || part_.edges[ray.edge].isFree();
    if (own.isPoleOf(face) || part_.faces[face].isApron()) continue;
    const double angle = cornerAngle(part_, star, ray, side);
    star.front += ray.frame.front[side] * (angle + kLeastCornerWeight);
    for (const double share : kCornerShares)
      star.inward.push_back(ray.direction * std::cos(angle * share) - ray.frame.beyond[side] * std::sin(angle * share));
  }
  Vec3 before;
  for (int i = 0; i < countOf(own.spokes); ++i) {
    const Spoke& spoke = own.spokes[i];
    const PartFace& face = part_.faces[spoke.face];
    const SurfacePoint inside = face.chart.surface->at(spoke.inside);
    const Vec3 front = inside.normal * (side_ * face.chart.sense),
               direction = unit(inside.point - face.chart.surface->point(spoke.uv));
    star.corners.push_back({spoke.face, front, spoke.inside});
    star.inward.push_back(direction);
    if (i > 0 && own.spokes[i - 1].face == spoke.face) star.front += front * angleBetween(before, direction);
    before = direction;
  }
  star.front = unit(star.front);
  if (!star.isFree) findTip(star);
}

EdgeFrame PartIndex::frameAt(int e, double s) const {
  const PartEdge& edge = part_.edges[e];

  const bool past = s < edge.first || s > edge.last;
  const double span = edge.last - edge.first;
  const double inside = std::clamp(s, edge.first, edge.last);
  EdgeFrame frame;
  frame.s = s;
  const CurveJet jet = edge.curve->jet(s);
  frame.point = jet.point;
  // At an end the parameter may stand still.
  const bool stalls = norm(jet.d1) * span < kStalledSpeed * path(e).length();
  frame.tangent =
      stalls ? edge.curve->tangent(std::clamp(s, edge.first + kStallInset * span, edge.last - kStallInset * span))
             : unit(jet.d1);
  for (const int side : {0, 1}) {
    const PartFace& face = part_.faces[edge.faces[side]];
    frame.uv[side] = flat(edge.pcurves[side]->point(inside));
    Vec3 outward = face.chart.surface->at(frame.uv[side]).normal * face.chart.sense;
    if (past || (face.surface != face.chart.surface && !face.surface->analytic())) {
      const Foot foot = face.surface->project(frame.point, frame.uv[side]);
      if (foot.regular) outward = foot.normal * face.sense;
      if (foot.regular && !face.surface->analytic()) frame.uv[side] = foot.uv;
    }
    frame.front[side] = outward * side_;
    frame.beyond[side] = unit(cross(frame.tangent, outward)) * (side == 0 ? 1 : -1);
  }
  frame.turn = std::atan2(dot(frame.front[1], frame.beyond[0]), dot(frame.front[1], frame.front[0]));
  if (std::abs(frame.turn) > kPi - kKnifeAngle) frame.turn = std::abs(frame.turn) * (isBlade(e, frame) ? 1 : -1);
  return frame;
}

// Where two faces run out tangent to each other, only their bending tells a blade from a crack.
bool PartIndex::isBlade(int e, const EdgeFrame& frame) const {
  const Vec3 inside = frame.point - unit(frame.beyond[0] + frame.beyond[1]) * (kKnifeDepth * tolerances_.scale);
  double gap = 0;
  for (const int side : {0, 1}) {
    const int face = part_.edges[e].faces[side];
    const Surface& surface = *part_.faces[face].surface;
    gap += (surface.project(inside, frame.uv[side]).height - surface.project(frame.point, frame.uv[side]).height) *
           frontSense(face);
  }
  return gap < 0;
}

double PartIndex::pastEnd(int e, int end, double length) const {
  const PartEdge& edge = part_.edges[e];
  const double span = edge.last - edge.first, at = end == 0 ? edge.first : edge.last;
  const double speed = std::max(norm(edge.curve->jet(at).d1), kLeastEndSpeed * path(e).length() / span);
  double step = length / speed;
  if (edge.curve->period() > 0)
    step = std::min({step, std::max(edge.curve->period() - span, 0.0) / 2, edge.curve->period() * kLongestRunOn});
  return end == 0 ? at - step : at + step;
}

std::vector<double> PartIndex::stations(int e, double first, double last) const {
  const PartEdge& edge = part_.edges[e];
  const bool simple = part_.faces[edge.faces[0]].surface->analytic() && part_.faces[edge.faces[1]].surface->analytic();
  return flatSteps(*edge.curve, first, last, kStationTurn,
                   !simple                                       ? kFreeFormStations
                   : dynamic_cast<const Line*>(edge.curve.get()) ? 2
                                                                 : kCurveStations);
}

std::vector<SurfacePoint> PartIndex::samplesOf(int f) const {
  const PartFace& face = part_.faces[f];
  std::vector<SurfacePoint> samples;
  const auto add = [&](Vec2 uv) {
    const SurfacePoint sample = face.chart.surface->at(uv);
    samples.push_back({sample.point, sample.normal * (side_ * face.chart.sense)});
  };
  for (const Polygon& outline : face.chart.outlines)
    for (const Vec2 uv : outline) add(uv);
  for (const Tile& tile : tiling(f).tiles())
    if (faces_[f].region.contains(tile.uv.centre())) add(tile.uv.centre());
  return samples;
}

std::vector<SurfacePoint> PartIndex::innerSamplesOf(int f) const {
  std::vector<SurfacePoint> samples;
  for (int i = 0; i < kSide; ++i)
    for (int j = 0; j < kSide; ++j) {
      const Vec2 uv = chartBox(f).at((i + kSampleShiftU) / kSide, (j + kSampleShiftV) / kSide);
      if (!faces_[f].region.contains(uv)) continue;
      const SurfacePoint sample = part_.faces[f].chart.surface->at(uv);
      samples.push_back({sample.point, sample.normal * (side_ * part_.faces[f].chart.sense)});
    }
  return samples;
}

bool PartIndex::holdsFoot(int f, const Vec3& point) const {
  const Surface& chart = *part_.faces[f].chart.surface;
  const std::vector<Vec2> hints = tiling(f).hintsNear(point, tolerances_.sideStep);
  return std::any_of(hints.begin(), hints.end(), [&](Vec2 hint) {
    const Foot foot = chart.project(point, hint);
    return distance(chart.point(foot.uv), point) < tolerances_.sideStep &&
           faces_[f].region.contains(foot.uv, chart.period());
  });
}

std::optional<Foot> PartIndex::footFrom(int f, const Vec3& p, Vec2 hint, double low, double high) const {
  const PartFace& face = part_.faces[f];
  Foot foot = face.surface->project(p, hint);
  foot.height *= frontSense(f);
  foot.normal = foot.normal * frontSense(f);
  if (!foot.regular || foot.height < low || foot.height > high) return std::nullopt;
  const bool inside = face.surface == face.chart.surface
                          ? faces_[f].region.contains(foot.uv, face.chart.surface->period())
                          : holdsFoot(f, p - foot.normal * foot.height);
  return inside ? std::optional(foot) : std::nullopt;
}

std::vector<Foot> PartIndex::feetOn(int f, const Vec3& p, double low, double high) const {
  if (part_.faces[f].isApron()) return {};
  const bool exact = part_.faces[f].surface->analytic() != nullptr;
  std::vector<Foot> feet;
  for (const Vec2 hint : exact ? std::vector{chartBox(f).centre()} : tiling(f).hintsNear(p, std::max(-low, high)))
    if (const std::optional<Foot> foot = footFrom(f, p, hint, low, high)) feet.push_back(*foot);
  return feet;
}

bool PartIndex::hasFootOn(int f, const Vec3& p, double low, double high) const {
  if (!feetOn(f, p, low, high).empty()) return true;
  if (faces_[f].tight.empty()) return false;
  return tiling(f).tree().any(Box3::around(p, high), [&](int t) {
    const Tile& tile = tiling(f).tiles()[t];
    if (!faces_[f].tight[t]) return false;
    const Vec3 away = p - tile.clamp(p);
    if (norm(away) > high || norm(across(away, tile.axes[2])) > kWidestLean * norm(away)) return false;
    return footFrom(f, p, tile.uv.at(kNearCorner, kNearCorner), low, high) ||
           footFrom(f, p, tile.uv.at(1 - kNearCorner, 1 - kNearCorner), low, high);
  });
}

bool PartIndex::isInOtherSlab(int face, const Vec3& p, const Request& request) const {
  return faceTree_.any(Box3::around(p, thickest_),
                       [&](int other) { return other != face && hasFootOn(other, p, 0, request.thickness[other]); });
}

bool PartIndex::isObstructed(const Vec3& from, const Vec3& to) const {
  const double length = distance(from, to), leastStep = std::max(length / kMostSightSteps, tolerances_.contraction);
  Nearest before;
  for (double gone = leastStep; gone < length + leastStep;) {
    const Nearest here = nearest(lerp(from, to, std::min(gone / length, 1.0)), 2 * tolerances_.scale);
    const bool isClose = std::abs(here.height) + std::abs(before.height) < 2 * leastStep;
    if (isClose && here.withinFace && before.withinFace && here.height * before.height < 0) return true;
    gone += std::clamp(std::abs(here.height) - leastStep / 2, leastStep, std::max(leastStep, tolerances_.scale));
    before = here;
  }
  return false;
}

void PartIndex::findTightTiles(int f, double thickness) {
  const Surface& surface = *part_.faces[f].surface;
  if (surface.analytic()) return;
  for (const Tile& tile : tiling(f).tiles()) {
    bool tight = false;
    for (const Vec2 uv : {tile.uv.centre(), tile.uv.at(0, 0), tile.uv.at(1, 0), tile.uv.at(0, 1), tile.uv.at(1, 1)}) {
      const SurfacePoint base = surface.at(uv);
      tight =
          tight || !surface.project(base.point + base.normal * (kTightReach * thickness * frontSense(f)), uv).regular;
    }
    faces_[f].tight.push_back(tight);
  }
  if (!holds(faces_[f].tight, true)) faces_[f].tight.clear();
}

bool PartIndex::isTight(int edge, int side, const EdgeFrame& frame, double thickness) const {
  const int face = part_.edges[edge].faces[side];
  const Foot foot = part_.faces[face].surface->project(frame.point + frame.front[side] * (kJustPastOffset * thickness),
                                                       frame.uv[side]);
  // Past the axis of a torus, the far side of the ring can have the same normal.
  return !foot.regular || angleBetween(foot.normal * frontSense(face), frame.front[side]) > kLeastRoundTurn ||
         foot.height * frontSense(face) < thickness - tolerances_.sideStep - slack(edge);
}

PartIndex::Nearest PartIndex::nearest(const Vec3& p, double range) const {
  Nearest best;
  faceTree_.eachNear(p, range, [&](int face) {
    for (const Foot& foot : feetOn(face, p, -range, range))
      if (std::abs(foot.height) <= range) {
        range = std::abs(foot.height);
        best = {face, foot.height, true};
      }
  });
  edgeTree_.eachNear(p, range, [&](int e) {
    const PartEdge& edge = part_.edges[e];
    for (const double s : path(e).minimaNear(p, range)) {
      const Vec3 away = p - edge.curve->point(s);
      // A face wins a near tie, because its side is certain.
      if (norm(away) + (best.withinFace ? slack(e) + tolerances_.weld : 0) >= range) continue;
      const Star* end = s > edge.first && s < edge.last ? nullptr : &stars_[edge.vertices[s > edge.first ? 1 : 0]];
      // Past the border of an open surface, nothing is behind it.
      const bool isFree = end != nullptr ? end->isFree : edge.isFree();
      range = norm(away);
      const double side = isFree ? 1 : dot(away, end != nullptr ? end->front : frameAt(e, s).middle());
      best = {edge.faces[edge.apronSide == 0 ? 1 : 0], std::copysign(range, side), false};
    }
  });
  return best;
}

std::vector<int> PartIndex::facesNear(const Vec3& p, double range) const {
  std::vector<int> near;
  faceTree_.eachNear(p, range, [&](int face) {
    if (!feetOn(face, p, -range, range).empty()) near.push_back(face);
  });
  edgeTree_.eachNear(p, range, [&](int e) {
    if (distance(p, part_.edges[e].curve->point(path(e).nearest(p))) <= range)
      near.insert(near.end(), part_.edges[e].faces.begin(), part_.edges[e].faces.end());
  });
  sortUnique(near);
  return near;
}

}  // namespace scallop::shelling
