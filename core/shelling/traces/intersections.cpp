#include "core/shelling/traces/intersections.h"

#include <map>

#include "core/shelling/numbers/traces.h"
#include "core/shelling/traces/analytic_intersection.h"
#include "core/shelling/traces/marching.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::intersections;

namespace {

using SheetPair = std::array<int, 2>;

bool isFolded(const Sheet& sheet, const Tile& tile) {
  return !sheet.surface->analytic() && !sheet.project(tile.middle, tile.uv.centre()).regular;
}

// The middle of the stretch along which two tiles would cross if they were flat, or else `near`.
Vec3 middleOfCrossing(const Tile& one, const Tile& other, const Vec3& near) {
  const Vec3 along = cross(one.axes[2], other.axes[2]);
  const double sine = norm(along);
  if (sine < kLeastTileSine) return near;
  const Vec3 start = near + (cross(along, other.axes[2]) * dot(near - one.centre, one.axes[2]) +
                             cross(one.axes[2], along) * dot(near - other.centre, other.axes[2])) /
                                (sine * sine);
  double from = -kInfinity, to = kInfinity;
  for (const Tile* tile : {&one, &other})
    for (const int k : {0, 1}) {
      const double rate = dot(along, tile->axes[k]), at = dot(start - tile->centre, tile->axes[k]);
      if (std::abs(rate) < kLeastRate) continue;
      from = std::max(from, -at / rate - tile->half[k] / std::abs(rate));
      to = std::min(to, -at / rate + tile->half[k] / std::abs(rate));
    }
  return from < to ? one.clamp(other.clamp(start + along * ((from + to) / 2))) : near;
}

class PairIntersector {
 public:
  PairIntersector(const std::vector<Sheet>& sheets, SheetPair pair, const std::vector<const Trace*>& joints,
                  const Tolerances& tolerances)
      : sheets_(sheets),
        a_(sheets[pair[0]]),
        b_(sheets[pair[1]]),
        pair_(pair),
        joints_(joints),
        tolerances_(tolerances),
        marcher_(sheets, pair, joints, tolerances) {
    const Box3 &one = a_.tiling.box(), &other = b_.tiling.box();
    region_ =
        Box3{{std::max(one.low.x, other.low.x), std::max(one.low.y, other.low.y), std::max(one.low.z, other.low.z)},
             {std::min(one.high.x, other.high.x), std::min(one.high.y, other.high.y),
              std::min(one.high.z, other.high.z)}}
            .grown(tolerances.margin);
  }

  std::vector<Trace> run(const std::vector<Seed>& seeds) {
    if (a_.surface->analytic() && b_.surface->analytic()) {
      if (!anyTiles([](int, int) { return true; })) return {};
      if (const auto curves = intersectExactly(*a_.surface->analytic(), *b_.surface->analytic(), region_,
                                               tolerances_.weld * kExactInWelds)) {
        for (const CurvePtr& curve : *curves) addExact(curve);
        return std::move(traces_);
      }
    }
    for (const Seed& seed : seeds) startAt(seed.point, seed.uv, 2 * tolerances_.scale);
    anyTiles([&](int i, int j) {
      search(a_.tiling.tiles()[i], b_.tiling.tiles()[j]);
      return false;
    });
    return std::move(traces_);
  }

  // Whether a denser search round this point could find anything.
  bool mayCrossNear(const Vec3& p) const {
    const auto passes = [&](const Sheet& sheet) { return !sheet.tiling.hintsNear(p, tolerances_.scale / 2).empty(); };
    return region_.squaredDistanceTo(p) == 0 && passes(a_) && passes(b_) &&
           !(a_.surface->analytic() && b_.surface->analytic() &&
             intersectExactly(*a_.surface->analytic(), *b_.surface->analytic(), region_,
                              tolerances_.weld * kExactInWelds));
  }

  // `known` and what such a search adds to it.
  std::vector<Trace> searchedAround(const Vec3& p, std::vector<Trace> known) {
    traces_ = std::move(known);
    searchAround(p);
    return std::move(traces_);
  }

 private:
  template <class Test>
  bool anyTiles(Test test) const {
    const std::vector<Tile>& tiles = a_.tiling.tiles();
    return a_.tiling.tree().any(region_, [&](int i) {
      return !a_.idleTiles[i] && b_.tiling.tree().any(tiles[i].box.grown(tolerances_.weld), [&](int j) {
        if (b_.idleTiles[j]) return false;
        if (&a_ == &b_ &&
            (j <= i || (a_.tiling.areNeighbours(i, j) && !isFolded(a_, tiles[i]) && !isFolded(a_, tiles[j]))))
          return false;
        return tiles[i].overlaps(b_.tiling.tiles()[j], tolerances_.weld) && test(i, j);
      });
    });
  }

  void addExact(const CurvePtr& curve) {
    double first = 0, last = 2 * kPi;
    if (const auto* line = dynamic_cast<const Line*>(curve.get())) {
      first = -kInfinity;
      last = kInfinity;
      for (const Sheet* sheet : {&a_, &b_}) clip(*line, *sheet, first, last);
      if (last - first < tolerances_.weld) return;
    }
    const SampledCurve path(curve, first, last);
    const auto touches = [&](const Sheet& sheet, int chord) {
      return sheet.tiling.tree().any(path.chordBox(chord).grown(tolerances_.weld), [](int) { return true; });
    };
    const int count = path.chordCount();
    std::vector<bool> needed(count);
    for (int chord = 0; chord < count; ++chord) needed[chord] = touches(a_, chord) && touches(b_, chord);
    // Beside a joint, a flat crossing is noise, unless it is the joint's own exact form.
    const Vec3 middle = curve->point((first + last) / 2);
    const bool isFlat = norm(cross(a_.project(middle, {}).normal, b_.project(middle, {}).normal)) < 2 * kTangentTurn;
    if (!joints_.empty() && isFlat && !isFormOfJoints(path)) return;
    const auto add = [&](const SampledCurve& part) {
      traces_.push_back(
          makeTrace(Trace::Kind::exact, part, {{pair_[0], nullptr}, {pair_[1], nullptr}}, sheets_, tolerances_));
    };
    if (!holds(needed, false)) add(path);
    for (int start = 0; start < count; ++start) {
      if (!needed[start] || needed[(start + count - 1) % count]) continue;
      int end = start;
      while (needed[(end + 1) % count]) ++end;
      add(SampledCurve(curve, path.steps()[start],
                       path.steps()[end % count + 1] + (end < count ? 0 : curve->period())));
    }
  }

  // Whether some joint runs along the path, and none runs just beside it.
  bool isFormOfJoints(const SampledCurve& path) const {
    double nearest = kInfinity;
    for (const Trace* joint : joints_) {
      double gap = 0;
      for (auto p = joint->path.points().begin() + 2; p < joint->path.points().end() - 2; ++p)
        gap = std::max(gap, distance(*p, path.curve()->point(path.nearest(*p))));
      if (gap >= tolerances_.weld / 2 && gap < tolerances_.sideStep) return false;
      nearest = std::min(nearest, gap);
    }
    return nearest < tolerances_.weld / 2;
  }

  // Narrows [first, last] to where the line is within the sheet's domain, along each straight parameter.
  void clip(const Line& line, const Sheet& sheet, double& first, double& last) const {
    const Analytic& surface = *sheet.surface->analytic();
    Vec2 start, rate;
    if (surface.kind() == Analytic::Kind::plane) {
      start = surface.project(line.origin, {}).uv;
      rate = {dot(line.direction, surface.frame().x), dot(line.direction, surface.frame().y)};
    } else {
      start = sheet.domain.centre();
      start.y = dot(line.origin - surface.frame().origin, surface.frame().z) / std::cos(surface.angle());
      rate.y = dot(line.direction, surface.frame().z) / std::cos(surface.angle());
      if (!sheet.reaches(surface.project(line.point((sheet.domain.centre().y - start.y) / rate.y), {}).uv))
        last = -kInfinity;
    }
    for (const int axis : {0, 1}) {
      if (std::abs(rate[axis]) < kRounding) {
        if (start[axis] < sheet.domain.low[axis] || start[axis] > sheet.domain.high[axis]) last = -kInfinity;
        continue;
      }
      const double one = (sheet.domain.low[axis] - start[axis]) / rate[axis],
                   other = (sheet.domain.high[axis] - start[axis]) / rate[axis];
      first = std::max(first, std::min(one, other));
      last = std::min(last, std::max(one, other));
    }
  }

  void search(const Tile& one, const Tile& other) {
    Vec3 p = one.middle;
    for (int round = 0; round < kClampRounds; ++round) p = one.clamp(other.clamp(p));
    const auto sizeOf = [](const Tile& tile) { return std::hypot(tile.half[0], tile.half[1]); };
    const Tile& small = sizeOf(one) < sizeOf(other) ? one : other;
    const double range = 2 * sizeOf(small) + kRangeInBulges * (one.half[2] + other.half[2]) + tolerances_.margin;
    const std::array<Vec2, 2> hints{one.uv.centre(), other.uv.centre()};
    const bool parallel = norm(cross(one.axes[2], other.axes[2])) < kNearlyParallel;
    p = middleOfCrossing(one, other, p);
    if (!parallel && isKnownIn({&one, &other}, p)) return;
    startAt(p, hints, range);
    if (!parallel) return;
    for (const double x : {-1.0, 1.0})
      for (const double y : {-1.0, 1.0}) {
        const Vec3 corner = one.clamp(
            other.clamp(small.centre + small.axes[0] * (x * small.half[0]) + small.axes[1] * (y * small.half[1])));
        if (distance(corner, other.clamp(corner)) < tolerances_.margin) startAt(corner, hints, range);
      }
  }

  void searchAround(const Vec3& suspect) {
    const double range = tolerances_.scale;
    for (const Vec2 one : a_.tiling.hintsNear(suspect, range))
      for (const Vec2 other : b_.tiling.hintsNear(suspect, range))
        for (const double radius : kSuspectRadii)
          for (const Vec3& direction : kSuspectDirections) {
            startAt(suspect + direction * (radius * range), {one, other}, range);
          }
  }

  bool isKnown(const Vec3& p, double range) const {
    return std::any_of(traces_.begin(), traces_.end(), [&](const Trace& trace) {
      const std::vector<double> minima = trace.path.minimaNear(p, range);
      return std::any_of(minima.begin(), minima.end(),
                         [&](double s) { return distance(p, trace.path.curve()->point(s)) <= range; });
    });
  }

  // The next turn of a thread may be as near in space, but not on the sheet.
  bool isKnownIn(const std::array<const Tile*, 2>& tiles, const Vec3& p) const {
    const double range = std::min({tiles[0]->half[0], tiles[0]->half[1], tiles[1]->half[0], tiles[1]->half[1]});
    const auto isBeside = [&](const Trace& trace, double s, int side) {
      const Surface& surface = *sheets_[pair_[side]].surface;
      const Box2& box = tiles[side]->uv;
      return surface.analytic() || &a_ == &b_ ||
             Box2{box.at(-1, -1), box.at(2, 2)}.contains(
                 wrapNear(trace.path.blend(trace.sides[side].uv, s), box.centre(), surface.period()));
    };
    return std::any_of(traces_.begin(), traces_.end(), [&](const Trace& trace) {
      const std::vector<double> minima = trace.path.minimaNear(p, range);
      return std::any_of(minima.begin(), minima.end(), [&](double s) {
        return distance(p, trace.path.curve()->point(s)) <= range && isBeside(trace, s, 0) && isBeside(trace, s, 1);
      });
    });
  }

  // Marching stops a little short of a sheet's border, so a seed there is on a known trace too.
  bool continuesKnown(const Crossing& seed) const {
    return std::any_of(traces_.begin(), traces_.end(), [&](const Trace& trace) {
      for (const double s : {trace.path.first(), trace.path.last()}) {
        const Vec3 away = seed.point - trace.path.curve()->point(s);
        const Vec3 tangent = trace.path.curve()->tangent(s);
        if (norm(away) < tolerances_.margin * kBorderShare && std::abs(dot(tangent, seed.tangent)) > kOnwardCosine &&
            norm(across(away, tangent)) < kOnwardSine * norm(away))
          return true;
      }
      return false;
    });
  }

  void startAt(const Vec3& p, std::array<Vec2, 2> hints, double range) {
    const std::optional<Crossing> seed = marcher_.seedFrom(p, hints, range);
    if (!seed || isKnown(seed->point, 2 * tolerances_.weld) || continuesKnown(*seed)) return;
    if (std::optional<Trace> trace = marcher_.follow(*seed)) traces_.push_back(std::move(*trace));
  }

  const std::vector<Sheet>& sheets_;
  const Sheet &a_, &b_;
  SheetPair pair_;
  const std::vector<const Trace*>& joints_;
  const Tolerances& tolerances_;
  Marcher marcher_;
  Box3 region_;
  std::vector<Trace> traces_;
};

}  // namespace

std::vector<Trace> traceIntersections(const std::vector<Sheet>& sheets, const std::vector<Trace>& joints,
                                      const std::vector<Seed>& seeds, const std::vector<Vec3>& suspects,
                                      const Tolerances& tolerances, Memo<StoredTraces>& memo,
                                      const Progress& progress) {
  struct Known {
    std::vector<const Trace*> joints;
    std::vector<Seed> seeds;
  };
  std::map<SheetPair, Known> known;
  for (Seed seed : seeds) {
    if (seed.sheets[0] > seed.sheets[1]) {
      std::swap(seed.sheets[0], seed.sheets[1]);
      std::swap(seed.uv[0], seed.uv[1]);
    }
    known[seed.sheets].seeds.push_back(seed);
  }
  for (const Trace& joint : joints)
    if (joint.sides.size() == 2 && joint.path.chordCount() >= kLeastJointChords)
      known[{std::min(joint.sides[0].sheet, joint.sides[1].sheet),
             std::max(joint.sides[0].sheet, joint.sides[1].sheet)}]
          .joints.push_back(&joint);

  std::vector<Box3> boxes;
  boxes.reserve(sheets.size());
  for (const Sheet& sheet : sheets) boxes.push_back(sheet.tiling.box().grown(tolerances.weld));
  const BoxTree tree(boxes);
  std::vector<SheetPair> pairs;
  for (int i = 0; i < countOf(sheets); ++i)
    tree.each(boxes[i], [&](int j) {
      if (j > i || (j == i && !sheets[i].surface->analytic())) pairs.push_back({i, j});
    });

  const Known nothing;
  const SheetNumbers numbers(sheets);
  std::vector<std::vector<Trace>> found(pairs.size());
  progress.forEachIndex(countOf(pairs), [&](int i) {
    const auto entry = known.find(pairs[i]);
    const Known& own = entry == known.end() ? nothing : entry->second;
    PairIntersector intersector(sheets, pairs[i], own.joints, tolerances);
    Fingerprint key = Fingerprint::of(sheets[pairs[i][0]].key, sheets[pairs[i][1]].key);
    for (const Trace* joint : own.joints) key.add(joint->keyAmong(sheets));
    if (pairs[i][0] == pairs[i][1])
      for (const Seed& seed : own.seeds) key.add(seed.point);
    found[i] = memo.get(key, [&] { return StoredTraces(intersector.run(own.seeds), sheets); }).restored(numbers);
    for (const Vec3& suspect : suspects) {
      if (!intersector.mayCrossNear(suspect)) continue;
      const auto search = [&] { return StoredTraces(intersector.searchedAround(suspect, found[i]), sheets); };
      found[i] = memo.get(key.add(suspect), search).restored(numbers);
    }
  });
  return joined(std::move(found));
}

}  // namespace scallop::shelling
