#include "core/shelling/faces/loops.h"

#include <map>
#include <optional>

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::loops;

namespace {

struct OpenLoop {
  Vec3 point;
};

class FaceFinder {
 public:
  FaceFinder(const Wireframe& wireframe, const Sheet& sheet, const Tolerances& tolerances)
      : wireframe_(wireframe), sheet_(sheet), tolerances_(tolerances) {}

  void add(int e, int u) {
    const Edge& edge = wireframe_.edges[e];
    const Use& use = edge.uses[u];
    Coedge coedge;
    coedge.edge = e;
    coedge.use = u;
    coedge.forward = use.forward == (use.sign * sheet_.sense > 0);
    coedge.nodes = coedge.forward ? edge.nodes : std::array{edge.nodes[1], edge.nodes[0]};
    const std::vector<double> coarse =
        flatSteps(*edge.curve, edge.first, edge.last, kChordTurn, sheet_.surface->analytic() ? 2 : kFreeFormChords);
    // The walk starts from the one point whose place is known, which tells the layers of a fold apart.
    const double anchor = std::clamp(use.s, edge.first, edge.last);
    const Vec2 known = placeOn(sheet_, edge.curve->point(anchor), use.uv, tolerances_);
    coedge.steps = {anchor};
    coedge.uv = {known};
    // The two layers at a crease can be very near, so the walk first finds which way its own runs.
    if (edge.uses[0].sheet == edge.uses[1].sheet && !sheet_.surface->analytic() && anchor > edge.first)
      walkTo(lerp(anchor, edge.first, kFirstStepShare), *edge.curve, coedge, 0);
    for (auto s = coarse.rbegin(); s != coarse.rend(); ++s)
      if (*s < coedge.steps.back()) walkTo(*s, *edge.curve, coedge, 0);
    std::reverse(coedge.steps.begin(), coedge.steps.end());
    std::reverse(coedge.uv.begin(), coedge.uv.end());
    for (const double s : coarse)
      if (s > anchor) walkTo(s, *edge.curve, coedge, 0);
    leaving_[coedge.nodes[0]].push_back(countOf(coedges_));
    coedges_.push_back(std::move(coedge));
  }

  std::vector<std::vector<Loop>> faces() {
    std::vector<std::vector<Loop>> found;
    std::vector<Loop> holes;
    std::vector<Region> regions;
    std::vector<double> areas;
    taken_.assign(coedges_.size(), false);
    std::vector<Loop> loops;
    for (int start = 0; start < countOf(coedges_); ++start)
      if (!taken_[start]) splitWhereItTouches(chainFrom(start), loops);
    for (Loop& loop : loops) {
      const Polygon polygon = polygonOf(loop);
      if (!std::isfinite(signedArea(polygon))) throw OpenLoop{wireframe_.nodes[loop.front().nodes[0]].point};
      if (signedArea(polygon) <= 0) {
        holes.push_back(std::move(loop));
        continue;
      }
      regions.emplace_back(std::vector<Polygon>{polygon});
      areas.push_back(signedArea(polygon));
      found.push_back({std::move(loop)});
    }
    for (Loop& hole : holes) {
      const Polygon polygon = polygonOf(hole);
      const double area = -signedArea(polygon);
      int owner = -1;
      for (int i = 0; i < countOf(found); ++i) {
        if (areas[i] <= area || (owner >= 0 && areas[i] > areas[owner])) continue;
        int inside = 0;
        for (size_t k = 0; k < kHoleVotes; ++k)
          inside += regions[i].contains(polygon[k * polygon.size() / kHoleVotes]) ? 1 : 0;
        if (inside > kHoleVotes / 2) owner = i;
      }
      if (owner < 0) throw OpenLoop{wireframe_.nodes[hole.front().nodes[0]].point};
      found[owner].push_back(std::move(hole));
    }
    return found;
  }

 private:
  Vec2 guessAt(double s, const Coedge& coedge) const {
    const std::vector<Use>& uses = wireframe_.edges[coedge.edge].uses;
    const int last = countOf(coedge.steps) - 1;
    if (last == 0 || uses[0].sheet != uses[1].sheet || sheet_.surface->analytic()) return coedge.uv.back();
    return lerp(coedge.uv[last - 1], coedge.uv[last],
                (s - coedge.steps[last - 1]) / (coedge.steps[last] - coedge.steps[last - 1]));
  }

  // Adds steps until the polygon follows the edge closely enough to tell a thin face from a hole.
  void walkTo(double s, const Curve& curve, Coedge& coedge, int depth) const {
    const double middle = (coedge.steps.back() + s) / 2;
    const Vec2 from = coedge.uv.back(), to = placeOn(sheet_, curve.point(s), guessAt(s, coedge), tolerances_);
    const auto missAt = [&](Vec2 uv, double at) { return distance(sheet_.surface->point(uv), curve.point(at)); };
    const double miss = missAt((from + to) * 0.5, middle) - tolerances_.contraction;
    // No halving helps where the edge itself is off the sheet.
    if (depth < kMostHalvings && miss > 0 && miss > std::min(missAt(from, coedge.steps.back()), missAt(to, s))) {
      walkTo(middle, curve, coedge, depth + 1);
      walkTo(s, curve, coedge, depth + 1);
      return;
    }
    coedge.steps.push_back(s);
    coedge.uv.push_back(to);
  }

  // The direction in which a coedge leaves (end 0) or came to (end 1) its node, seen `length` away.
  Vec3 directionOf(const Coedge& coedge, int end, double length) const {
    const Edge& edge = wireframe_.edges[coedge.edge];
    const bool atFirst = coedge.forward == (end == 0);
    const double s = atFirst ? edge.first : edge.last, span = edge.last - edge.first;
    const double step =
        std::min(length / std::max(norm(edge.curve->jet(s).d1), kLeastSpeed * edge.length / span), span / 2);
    return edge.curve->point(atFirst ? s + step : s - step) - wireframe_.nodes[coedge.nodes[end]].point;
  }

  // How far from the node the surface strays between the end of one coedge and the start of the next.
  double gapBetween(const Coedge& from, const Coedge& to) const {
    double gap = 0;
    for (const double share : kGapShares)
      gap = std::max(gap, distance(sheet_.surface->point(lerp(from.end(), to.start(), share)),
                                   wireframe_.nodes[from.nodes[1]].point));
    return gap;
  }

  int successorOf(int index, int start) {
    const Coedge& from = coedges_[index];
    const Node& node = wireframe_.nodes[from.nodes[1]];
    std::vector<int> choices;
    double length = tolerances_.scale * kSightInWalls;
    for (const int next : leaving_[from.nodes[1]])
      if ((!taken_[next] || next == start) && isSamePlace(from, coedges_[next])) {
        choices.push_back(next);
        length = std::min(length, kSightShare * wireframe_.edges[coedges_[next].edge].length);
      }
    if (choices.empty()) throw OpenLoop{node.point};
    if (choices.size() == 1) return choices.front();
    length = std::min(length, kSightShare * wireframe_.edges[from.edge].length);
    const Vec3 normal = sheet_.surface->at(from.end()).normal, back = across(directionOf(from, 1, length), normal);
    const auto clockwiseTo = [&](int next) {
      if (coedges_[next].edge == from.edge && coedges_[next].forward != from.forward) return 2 * kPi;
      const Vec3 out = directionOf(coedges_[next], 0, length);
      const double angle = std::atan2(dot(cross(out, back), normal), dot(out, back));
      return angle > 0 ? angle : angle + 2 * kPi;
    };
    return *std::min_element(choices.begin(), choices.end(),
                             [&](int a, int b) { return clockwiseTo(a) < clockwiseTo(b); });
  }

  // A hole that touches the outline is a loop of its own to OCCT.
  void splitWhereItTouches(Loop chain, std::vector<Loop>& loops) const {
    Loop rest;
    std::multimap<int, int> startsAt;
    for (Coedge& coedge : chain) {
      const int node = coedge.nodes[0];
      const auto [from, to] = startsAt.equal_range(node);
      const auto again = std::find_if(from, to, [&](const std::pair<const int, int>& visit) {
        return visit.second < countOf(rest) && rest[visit.second].nodes[0] == node &&
               isSamePlace(rest.back(), rest[visit.second]);
      });
      if (again != to && !sheet_.poleNear(wireframe_.nodes[node].point, tolerances_.contraction) &&
          !isSlit(rest, again->second)) {
        loops.emplace_back(rest.begin() + again->second, rest.end());
        rest.resize(again->second);
      }
      startsAt.emplace(node, countOf(rest));
      rest.push_back(std::move(coedge));
    }
    loops.push_back(std::move(rest));
  }

  // Whether the loop leaves and comes back along one edge, as at a crease that dies out within a face.
  static bool isSlit(const Loop& loop, int from) {
    return loop[from].edge == loop.back().edge && from + 1 < countOf(loop);
  }

  bool isSamePlace(const Coedge& from, const Coedge& to) const {
    // The two sides of a seam are apart however thin the sheet is, except at a pole.
    if (norm(wrapNear({}, from.end() - to.start(), sheet_.surface->period())) > 0 &&
        !sheet_.poleNear(wireframe_.nodes[from.nodes[1]].point, tolerances_.contraction))
      return false;
    return gapBetween(from, to) < kSamePlaceInContractions * tolerances_.contraction +
                                      kSamePlaceInSlacks * wireframe_.nodes[from.nodes[1]].slack;
  }

  Loop chainFrom(int start) {
    Loop loop;
    int at = start;
    do {
      taken_[at] = true;
      const int next = successorOf(at, start);
      loop.push_back(coedges_[at]);
      const int node = coedges_[at].nodes[1];
      const Vec2 from = coedges_[at].end(), to = coedges_[next].start();
      const Pole* pole = sheet_.poleNear(wireframe_.nodes[node].point, tolerances_.contraction, from);
      if (pole && std::abs((to - from)[1 - pole->axis]) > kLeastPoleShare * sheet_.domain.size()[1 - pole->axis]) {
        Coedge& along = loop.emplace_back(Coedge{-1, 0, true, {node, node}, {0, 1}, {from, to}});
        along.uv[0][pole->axis] = along.uv[1][pole->axis] = pole->value;
      }
      at = next;
    } while (at != start);
    return loop;
  }

  const Wireframe& wireframe_;
  const Sheet& sheet_;
  const Tolerances& tolerances_;
  std::vector<Coedge> coedges_;
  std::map<int, std::vector<int>> leaving_;
  std::vector<bool> taken_;
};

// The nearest point of the sheet's domain. A parameter that hardly moves the point stays near `uv`.
Vec2 placeWithin(const Sheet& sheet, const Vec3& p, Vec2 uv, const Tolerances& tolerances) {
  const Vec2 size = sheet.domain.size(), shift = uv - sheet.placed(uv);
  const Box2 domain{sheet.domain.low + shift, sheet.domain.high + shift};
  const double damping = tolerances.contraction * tolerances.contraction;
  for (int round = 0; round < kPlacingRounds; ++round) {
    uv = domain.clamp(uv);
    const Vec3 here = sheet.surface->point(uv), away = p - here;
    const Vec3 du = (sheet.surface->point(uv + Vec2{kDifferenceShare * size.x, 0}) - here) / kDifferenceShare,
               dv = (sheet.surface->point(uv + Vec2{0, kDifferenceShare * size.y}) - here) / kDifferenceShare;
    const double uu = dot(du, du) + damping, vv = dot(dv, dv) + damping, mixed = dot(du, dv);
    const Vec2 step = Vec2{dot(away, du) * vv - dot(away, dv) * mixed, dot(away, dv) * uu - dot(away, du) * mixed} /
                      (uu * vv - mixed * mixed);
    uv = uv + Vec2{step.x * size.x, step.y * size.y};
  }
  return domain.clamp(uv);
}

}  // namespace

Vec2 placeOn(const Sheet& sheet, const Vec3& p, Vec2 hint, const Tolerances& tolerances) {
  if (const Pole* pole = sheet.poleNear(p, kAtPoleInWelds * tolerances.weld, hint)) {
    hint[pole->axis] = pole->value;
    return hint;
  }
  const Foot foot = sheet.project(p, hint);
  const Vec2 uv = sheet.surface->limits().clamp(foot.uv);
  // Close to a pole, an edge that is a little off the sheet would swing far round it.
  if (const Pole* pole = sheet.surface->analytic() ? nullptr : sheet.poleNear(p, tolerances.margin)) {
    Vec2 steady = uv;
    steady[1 - pole->axis] = hint[1 - pole->axis];
    const double allowed =
        sheet.reaches(uv) ? kSteadyInHeights * std::abs(foot.height) + 2 * tolerances.weld : tolerances.contraction;
    if (distance(sheet.surface->point(steady), p) < allowed) return steady;
  }
  // Where a blend runs out to a point, a foot can slide far along the surface's extension.
  const auto slideFrom = [&](Vec2 other) {
    const Vec2 slide = uv - other, size = sheet.domain.size();
    return std::max(std::abs(slide.x) / size.x, std::abs(slide.y) / size.y);
  };
  const Vec2 placed = sheet.placed(uv);
  if (!sheet.surface->analytic() && !sheet.reaches(uv) &&
      slideFrom(hint) + slideFrom(uv - placed + sheet.domain.clamp(placed)) > kFarSlide / 2) {
    const Vec2 within = placeWithin(sheet, p, hint, tolerances);
    if (slideFrom(within) > kFarSlide && distance(sheet.surface->point(within), p) < tolerances.sideStep) return within;
  }
  return uv;
}

Polygon polygonOf(const Loop& loop) {
  Polygon polygon;
  for (const Coedge& coedge : loop) {
    if (coedge.forward) {
      polygon.insert(polygon.end(), coedge.uv.begin(), coedge.uv.end());
    } else {
      polygon.insert(polygon.end(), coedge.uv.rbegin(), coedge.uv.rend());
    }
  }
  return polygon;
}

Box2 rangeOf(const SheetFace& face) {
  Box2 range;
  for (const Loop& loop : face.loops)
    for (const Vec2 uv : polygonOf(loop)) range.add(uv);
  return range;
}

RemappedFace remap(const SheetFace& face, const Sheet& sheet, const std::function<Vec2(Vec2)>& mapped) {
  RemappedFace remapped{{}, face};
  remapped.sheet.sense = sheet.sense;
  remapped.sheet.wraps = sheet.wraps;
  for (Loop& loop : remapped.face.loops)
    for (Coedge& coedge : loop)
      for (Vec2& uv : coedge.uv) uv = mapped(uv);
  return remapped;
}

FoundFaces findFaces(const Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  using Key = std::pair<int, int>;
  std::map<Key, std::vector<std::pair<int, int>>> usesOf;
  for (int e = 0; e < countOf(wireframe.edges); ++e)
    for (int u = 0; u < countOf(wireframe.edges[e].uses); ++u)
      if (const Use& use = wireframe.edges[e].uses[u]; use.sheet != kKeptFaces)
        usesOf[{use.sheet, use.sign}].emplace_back(e, u);
  const std::vector<std::pair<Key, std::vector<std::pair<int, int>>>> work(usesOf.begin(), usesOf.end());
  std::vector<std::vector<SheetFace>> found(work.size());
  std::vector<std::optional<Vec3>> open(work.size());
  forEachIndex(countOf(work), [&](int i) {
    const auto [sheet, sign] = work[i].first;
    FaceFinder finder(wireframe, sheets[sheet], tolerances);
    for (const auto& [edge, use] : work[i].second) finder.add(edge, use);
    try {
      for (std::vector<Loop>& loops : finder.faces()) found[i].push_back({sheet, sign, std::move(loops)});
    } catch (const OpenLoop& failure) {
      open[i] = failure.point;
    }
  });
  std::vector<Vec3> points;
  for (const std::optional<Vec3>& point : open)
    if (point) points.push_back(*point);
  return {joined(std::move(found)), std::move(points)};
}

}  // namespace scallop::shelling
