#include "core/shelling/classification/classification.h"

#include "core/shelling/numbers/classification.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::probes;

namespace {

class Classifier {
 public:
  Classifier(const std::vector<Trace>& traces, const TraceFinder& finder, const Wall& wall, const Depth& depth,
             const Part& part, const Request& request, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
      : traces_(traces),
        finder_(finder),
        wall_(wall),
        depth_(depth),
        part_(part),
        request_(request),
        sheets_(sheets),
        tolerances_(tolerances) {
    traceKeys_.reserve(traces.size());
    for (const Trace& trace : traces) traceKeys_.push_back(trace.keyAmong(sheets));
  }

  // Of all that `edgeOf` depends on: the segment, and the pieces and traces round the places where it is tested.
  Fingerprint keyOf(const Segment& segment) const {
    Fingerprint key = Fingerprint::of(segment.first, segment.last);
    for (const int t : segment.traces) key.add(traceKeys_[t]);
    Box3 tested;
    for (const double share : kTestShares)
      tested.add(traces_[segment.trace].path.curve()->point(lerp(segment.first, segment.last, share)));
    tested = tested.grown(rangeOf(segment));
    std::uint64_t beside = 0;
    finder_.tree().each(tested, [&](int chord) { beside += Fingerprint::of(finder_.box(chord).low).bits(); });
    return key.add(wall_.keyWithin(tested), beside);
  }

  // Probes can go astray at a tight bend. On a long segment, another place settles that.
  Edge edgeOf(const Segment& segment) const {
    Edge edge = testedFrom(0, segment);
    if (edge.uses.empty() || edge.isPaired() || edge.length < kLongSegment * tolerances_.scale) return edge;
    Edge again = testedFrom(1, segment);
    return again.isPaired() ? again : edge;
  }

 private:
  // `first` is the first of the places for tests that is used.
  Edge testedFrom(int first, const Segment& segment) const {
    const Trace& trace = traces_[segment.trace];
    Edge edge;
    edge.curve = trace.path.curve();
    edge.first = segment.first;
    edge.last = segment.last;
    edge.length = lengthOf(*edge.curve, edge.first, edge.last);
    std::vector<Vec3> fronts;
    const double middle = lerp(edge.first, edge.last, kTestShares[0]);
    edge.isBuried = depth_.buries(edge.curve->point(middle), rangeOf(segment) * kProbeShare + trace.slackAt(middle));
    // Exact curves are so near their sheets that a small depth settles it. But one that stands for a collapsed
    // face is a little inside that face's slab.
    const bool isInside =
        edge.isBuried || (trace.kind == Trace::Kind::exact && segment.traces.size() == 1 && !wall_.hasCollapsedFace() &&
                          depth_.holds(edge.curve->point(middle), kInsideInSlacks * trace.slackAt(middle)));
    for (const int t : segment.traces)
      for (const Trace::Side& side : traces_[t].sides) {
        const Foot foot = footAt(edge.curve->point(middle), traces_[t], side);
        bool known = false;
        for (int i = 0; i < countOf(fronts); ++i)
          known |= edge.touches[i].sheet == side.sheet && distance(fronts[i], foot.normal) < kLeastCrossingAngle;
        if (known) continue;
        fronts.push_back(foot.normal);
        edge.touches.push_back({side.sheet, 1, true, middle, sheets_[side.sheet].placed(foot.uv), -1});
        if (!isInside || wall_.isOpened(side.sheet)) addUses(first, segment, traces_[t], side, edge);
      }
    if (trace.partEdge >= 0 && request_.goal == Request::Goal::wall) addKeptUse(trace.partEdge, edge);
    return edge;
  }

  // How far beside a segment the wall is looked at.
  double rangeOf(const Segment& segment) const {
    double blur = 0;
    for (const int t : segment.traces) blur = std::max(blur, traces_[t].blur);
    return 2 * std::max(tolerances_.sideStep, 2 * blur);
  }

  Foot footAt(const Vec3& p, const Trace& trace, const Trace::Side& side) const {
    const Sheet& sheet = sheets_[side.sheet];
    return sheet.project(p, sheet.surface->analytic() ? Vec2() : trace.path.blend(side.uv, trace.path.nearest(p)));
  }

  void addKeptUse(int e, Edge& edge) const {
    const std::array<int, 2>& faces = part_.edges[e].faces;
    if (request_.thickness[faces[0]] == 0 && request_.thickness[faces[1]] == 0) return;
    Use use;
    use.forward = (request_.thickness[faces[0]] > 0) != request_.outward;
    edge.partEdge = e;
    edge.uses.push_back(use);
    edge.touches.push_back(use);
  }

  // How far one can step from `p` to the left and to the right without meeting another trace of the sheet.
  std::array<double, 2> clearance(const Segment& segment, int sheet, const Vec3& p, const Vec3& left,
                                  double range) const {
    std::array<double, 2> clear{range, range};
    finder_.tree().each(Box3::around(p, range), [&](int index) {
      const auto [t, chord] = finder_.chords()[index];
      const Trace& trace = traces_[t];
      if (!trace.liesOn(sheet) || distanceToSegment(p, trace.path.points()[chord], trace.path.points()[chord + 1]) >
                                      std::max(clear[0], clear[1]) + trace.path.sag(chord))
        return;
      const double s = trace.path.nearestFrom(chord, p);
      const Vec3 away = trace.path.curve()->point(s) - p;
      const double gap = norm(away), sideways = dot(away, left);
      if (holds(segment.traces, t) &&
          gap < kOwnTraceInSlacks * (trace.slackAt(s) + traces_[segment.trace].slack.front()) + tolerances_.contraction)
        return;
      // Limit the sideways probe so that it does not cross a neighbouring curve. Only curves on that side count.
      for (const int side : {0, 1}) {
        const double lean = (side == 0 ? sideways : -sideways) / gap;
        if (!(lean <= 0)) clear[side] = std::min(clear[side], lean > kLeastLean ? gap / lean : gap / kLeastLean);
      }
    });
    return clear;
  }

  void addUses(int first, const Segment& segment, const Trace& trace, const Trace::Side& side, Edge& edge) const {
    const Sheet& sheet = sheets_[side.sheet];
    const bool seam = std::any_of(segment.traces.begin(), segment.traces.end(), [&](int t) {
      return traces_[t].kind == Trace::Kind::seam && traces_[t].liesOn(side.sheet);
    });
    const double range = rangeOf(segment);
    struct Station {
      double s = 0, clear = -1;
      Foot foot;
      Vec3 point, left;
    };
    std::array<Station, 2> best;
    for (int place = first; place < countOf(kTestShares); ++place) {
      const double share = kTestShares[place], s = lerp(edge.first, edge.last, share);
      const Vec3 p = edge.curve->point(s);
      const Foot foot = footAt(p, trace, side);
      if (!foot.regular || !sheet.reaches(foot.uv)) continue;
      const Vec3 point = p - foot.normal * foot.height, left = unit(cross(foot.normal, edge.curve->tangent(s)));
      std::array<double, 2> clear = clearance(segment, side.sheet, point, left, range);
      const CurveJet jet = edge.curve->jet(s);
      const double bend = dot(jet.d2, left) / squaredNorm(jet.d1);
      clear[bend > 0 ? 0 : 1] = std::min(clear[bend > 0 ? 0 : 1], 1 / std::abs(bend));
      for (const int way : {0, 1}) {
        // Near an end of a bent or short segment, what lies beside it may belong to the next one.
        clear[way] = std::min(clear[way], range * (kMiddlePreference - std::abs(share - 0.5)));
        if (clear[way] > kBetterRoom * best[way].clear)
          best[way] = {s, clear[way], foot, point, way == 0 ? left : -left};
      }
      if (std::min(best[0].clear, best[1].clear) >= range / 2) break;
    }
    if (best[0].clear < 0) return;

    std::array<Role, 2> roles;
    std::array<Vec2, 2> uv;
    for (const int way : {0, 1}) {
      const Station& at = best[way];
      double step = at.clear / 2;
      Foot beside = sheet.project(at.point + at.left * step, at.foot.uv);
      for (int round = 0;
           round < kProbeRetreats && (!beside.regular || distance(beside.normal, at.foot.normal) > kGreatestProbeTurn);
           ++round)
        beside = sheet.project(at.point + at.left * (step /= kRetreatFactor), at.foot.uv);
      // A sheet that folds within the crack beside its edge has no face there. A probe would find only the crack's
      // fill.
      if (beside.regular && step >= std::min(at.clear / 2, tolerances_.crackWidth(0)))
        roles[way] = wall_.roleOf(side.sheet, at.point + at.left * step - beside.normal * beside.height, beside);
      uv[way] =
          seam ? wrapNear(at.foot.uv, sheet.placed(beside.uv), sheet.surface->period()) : sheet.placed(at.foot.uv);
    }
    if (roles[0].sign == roles[1].sign && !seam) return;
    for (const int way : {0, 1})
      if (roles[way].sign != 0)
        edge.uses.push_back(
            {side.sheet, roles[way].sign, (way == 0) == (roles[way].sign > 0), best[way].s, uv[way], roles[way].patch});
  }

  const std::vector<Trace>& traces_;
  const TraceFinder& finder_;
  const Wall& wall_;
  const Depth& depth_;
  const Part& part_;
  const Request& request_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  std::vector<Fingerprint> traceKeys_;
};

StoredEdge stored(Edge edge, const std::vector<Sheet>& sheets) {
  std::vector<Fingerprint> keys;
  for (std::vector<Use>* uses : {&edge.uses, &edge.touches}) {
    for (Use& use : *uses) {
      if (use.sheet == kKeptFaces) continue;
      const std::vector<int>& patches = sheets[use.sheet].patches;
      keys.push_back(sheets[use.sheet].key);
      if (use.patch >= 0)
        use.patch = static_cast<int>(std::find(patches.begin(), patches.end(), use.patch) - patches.begin());
    }
  }
  return {std::move(edge), std::move(keys)};
}

Edge restored(const StoredEdge& known, const std::vector<Sheet>& sheets, const SheetNumbers& numbers) {
  Edge edge = known.edge;
  auto key = known.sheets.begin();
  for (std::vector<Use>* uses : {&edge.uses, &edge.touches}) {
    for (Use& use : *uses) {
      if (use.sheet == kKeptFaces) continue;
      use.sheet = numbers.of(*key++);
      if (use.patch >= 0) use.patch = sheets[use.sheet].patches[use.patch];
    }
  }
  return edge;
}

}  // namespace

Wireframe classify(const Network& network, const std::vector<Trace>& traces, const TraceFinder& finder,
                   const Wall& wall, const Depth& depth, const Part& part, const Request& request,
                   const std::vector<Sheet>& sheets, const Tolerances& tolerances, Memo<StoredEdge>& memo,
                   const Progress& progress) {
  const Classifier classifier(traces, finder, wall, depth, part, request, sheets, tolerances);
  const SheetNumbers numbers(sheets);
  Wireframe wireframe{network.nodes, std::vector<Edge>(network.segments.size())};
  progress.forEachIndex(countOf(network.segments), [&](int i) {
    const Segment& segment = network.segments[i];
    const StoredEdge& known =
        memo.get(classifier.keyOf(segment), [&] { return stored(classifier.edgeOf(segment), sheets); });
    Edge& edge = wireframe.edges[i] = restored(known, sheets, numbers);
    edge.curve = traces[segment.trace].path.curve();
    edge.nodes = segment.nodes;
  });
  return wireframe;
}

}  // namespace scallop::shelling
