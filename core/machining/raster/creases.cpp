#include "core/machining/raster/creases.h"

#include <tuple>

#include "core/support/indices.h"

namespace scallop::rastering {
namespace {

// In steps: how far apart neighbouring points may be in plan, and in height.
constexpr double kLinkSteps = 1.6, kLinkRiseSteps = 4;
// In steps. Nearer points say nothing new.
constexpr double kRepeatSteps = 0.05;
// In steps. A shorter stretch that needs no pass is cut all the same, as leaving it would take longer.
constexpr double kBridgedSteps = 8;
constexpr int kSamplesInStep = 8;
constexpr int kGreatestHalvings = 8;
constexpr int kLeastLoop = 4;

// Away from the wall, or out of the groove.
Vec3 outlookOf(const CreasePoint& point) { return (point.pose.normal + point.other.normal) / 2; }

// Two creases may run close together, as in a slot. Their outlooks tell them apart.
double unlikeness(const Terrain& terrain, const CreasePoint& a, const CreasePoint& b) {
  return distance(a.pose.centre, b.pose.centre) + 2 * terrain.step() * distance(outlookOf(a), outlookOf(b));
}

// Lists of indices. A loop repeats its first.
std::vector<std::vector<int>> chainsOf(const Terrain& terrain, const std::vector<CreasePoint>& points) {
  const double step = terrain.step();
  std::vector<Box3> boxes;
  boxes.reserve(points.size());
  for (const CreasePoint& point : points) boxes.push_back({point.pose.centre, point.pose.centre});
  const BoxTree tree(boxes);
  const Vec3 window{kLinkSteps * step, kLinkSteps * step, kLinkRiseSteps * step};
  std::vector<bool> repeats(points.size());
  std::vector<std::tuple<double, int, int>> pairs;
  for (int i = 0; i < countOf(points); ++i) {
    if (repeats[i]) continue;
    const Vec3& centre = points[i].pose.centre;
    tree.each({centre - window, centre + window}, [&](int j) {
      if (j <= i || distance(flat(centre), flat(points[j].pose.centre)) > window.x) return;
      if (distance(centre, points[j].pose.centre) < kRepeatSteps * step) repeats[j] = true;
      pairs.emplace_back(unlikeness(terrain, points[i], points[j]), i, j);
    });
  }
  std::sort(pairs.begin(), pairs.end());

  std::vector<std::vector<int>> neighbours(points.size());
  std::vector<int> sizes(points.size(), 1);
  Groups groups(countOf(points));
  for (const auto& [cost, i, j] : pairs) {
    if (repeats[i] || repeats[j] || neighbours[i].size() == 2 || neighbours[j].size() == 2) continue;
    const bool closes = groups.of(i) == groups.of(j);
    if (closes && sizes[groups.of(i)] < kLeastLoop) continue;
    const int size = sizes[groups.of(i)] + (closes ? 0 : sizes[groups.of(j)]);
    groups.join(i, j);
    sizes[groups.of(i)] = size;
    neighbours[i].push_back(j);
    neighbours[j].push_back(i);
  }

  std::vector<std::vector<int>> chains;
  for (const size_t degree : {1, 2}) {
    for (int first = 0; first < countOf(points); ++first) {
      if (neighbours[first].size() != degree) continue;
      std::vector<int>& chain = chains.emplace_back(1, first);
      for (int at = first; !neighbours[at].empty(); at = chain.back()) {
        chain.push_back(neighbours[at].back());
        neighbours[at].pop_back();
        eraseIf(neighbours[chain.back()], [at](int back) { return back == at; });
      }
    }
  }
  return chains;
}

// Extends the last crease to `to`, or starts another there if the ball cannot get across.
void follow(const Terrain& terrain, std::vector<Crease>& creases, const CreasePoint& to, int halvingsLeft) {
  const CreasePoint from = creases.back().back();
  const Vec3 &a = from.pose.centre, &b = to.pose.centre, middle = (a + b) / 2;
  const double length = distance(a, b);
  std::optional<CreasePoint> between;
  if (halvingsLeft > 0 && distance(flat(a), flat(b)) > terrain.deviation()) {
    const Vec2 aside = leftOf(flat(b - a)) * 0.6;
    double least = length;
    for (const CreasePoint& point :
         creasePointsOf(terrain, terrain.survey(flat(middle) - aside, flat(middle) + aside))) {
      const double gap = distance(point.pose.centre, middle);
      if (gap >= least) continue;
      least = gap;
      between = point;
    }
  }
  const bool isStraight = !between || distanceToSegment(between->pose.centre, a, b) <= terrain.deviation();
  if (isStraight && terrain.envelope().clears(a, b, terrain.deviation())) {
    creases.back().push_back(to);
  } else if (between) {
    follow(terrain, creases, *between, halvingsLeft - 1);
    follow(terrain, creases, to, halvingsLeft - 1);
  } else {
    // The crease has faded, or this was a leap to another.
    const toolpath::Polyline way = terrain.bridge(a, b);
    const auto strays = [&](const Vec3& p) { return distanceToSegment(p, a, b) > terrain.step() / 2; };
    if (std::any_of(way.begin(), way.end(), strays)) {
      creases.emplace_back();
    } else {
      for (size_t i = 1; i + 1 < way.size(); ++i) creases.back().push_back({{way[i], {}}, {}});
    }
    creases.back().push_back(to);
  }
}

bool leavesTooMuch(const Terrain& terrain, const CreasePoint& from, const CreasePoint& to, const PathIndex& passes) {
  const double length = distance(from.pose.centre, to.pose.centre);
  const int samples = 1 + static_cast<int>(kSamplesInStep * length / terrain.step());
  int hint = -1;
  for (int i = 0; i <= samples; ++i) {
    const double share = static_cast<double>(i) / samples;
    const CreasePoint& nearer = share < 0.5 ? from : to;
    const Vec3 shift = lerp(from.pose.centre, to.pose.centre, share) - nearer.pose.centre;
    for (const Pose* side : {&nearer.pose, &nearer.other})
      if (terrain.isGentle(*side) && !passes.comesWithin(terrain.contactOf(*side) + shift, terrain.reach(), hint))
        return true;
  }
  return false;
}

Cut cutAlong(const Terrain& terrain, Crease::const_iterator first, Crease::const_iterator last) {
  Trail trail{first->pose};
  double wallOnRight = 0;
  for (; first != last; ++first) {
    trail.push_back(first[1].pose);
    wallOnRight += cross(flat(first[1].pose.centre - first->pose.centre), flat(outlookOf(*first)));
  }
  if ((wallOnRight > 0) == (terrain.request().direction == CutDirection::conventional))
    std::reverse(trail.begin(), trail.end());
  return cutOf(terrain, trail);
}

}  // namespace

std::vector<CreasePoint> creasePointsOf(const Terrain& terrain, const Trail& trail) {
  std::vector<CreasePoint> points;
  for (size_t i = 1; i < trail.size(); ++i) {
    const Pose &a = trail[i - 1], &b = trail[i];
    if (!terrain.breaksBetween(a, b) || !(terrain.isGentle(a) || terrain.isGentle(b))) continue;
    const bool firstIsLower = a.cuts && (!b.cuts || a.centre.z <= b.centre.z);
    points.push_back(firstIsLower ? CreasePoint{a, b} : CreasePoint{b, a});
    points.back().pose.rolled = false;
  }
  return points;
}

std::vector<Crease> traceCreases(const Terrain& terrain, const std::vector<CreasePoint>& points,
                                 const Progress& progress) {
  const std::vector<std::vector<int>> chains = chainsOf(terrain, points);
  std::vector<std::vector<Crease>> creases(chains.size());
  progress.forEachIndex(countOf(chains), [&](int c) {
    creases[c] = {{points[chains[c][0]]}};
    for (size_t i = 1; i < chains[c].size(); ++i) {
      progress.poll();
      follow(terrain, creases[c], points[chains[c][i]], kGreatestHalvings);
    }
    eraseIf(creases[c], [](const Crease& crease) { return crease.size() < 2; });
  });
  return joined(std::move(creases));
}

toolpath::Polyline centresOf(const Crease& crease) {
  toolpath::Polyline centres;
  for (const CreasePoint& point : crease) centres.push_back(point.pose.centre);
  return centres;
}

std::vector<Cut> creaseCuts(const Terrain& terrain, const Crease& crease, const PathIndex& passes) {
  std::vector<Cut> cuts;
  auto first = crease.end(), last = first;
  double idle = 0;
  for (auto to = crease.begin() + 1; to != crease.end(); ++to) {
    if (!leavesTooMuch(terrain, to[-1], *to, passes)) {
      idle += distance(to[-1].pose.centre, to->pose.centre);
      continue;
    }
    if (first == crease.end() || idle > kBridgedSteps * terrain.step()) {
      if (first != crease.end()) cuts.push_back(cutAlong(terrain, first, last));
      first = to - 1;
    }
    last = to;
    idle = 0;
  }
  if (first != crease.end()) cuts.push_back(cutAlong(terrain, first, last));
  return cuts;
}

}  // namespace scallop::rastering
