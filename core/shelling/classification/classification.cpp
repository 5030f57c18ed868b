#include "core/shelling/classification/classification.h"

#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

// Off the middle, where symmetric parts have their coincidences.
constexpr std::array<double, 5> kTestShares{0.5137, 0.3011, 0.7219, 0.1303, 0.8807};

class Classifier {
 public:
  Classifier(const std::vector<Trace>& traces, const TraceFinder& finder, const Wall& wall, const Part& part,
             const Request& request, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
      : traces_(traces),
        finder_(finder),
        wall_(wall),
        part_(part),
        request_(request),
        sheets_(sheets),
        tolerances_(tolerances) {}

  Edge edgeOf(const Segment& segment) const {
    const Trace& trace = traces_[segment.trace];
    Edge edge;
    edge.curve = trace.path.curve();
    edge.first = segment.first;
    edge.last = segment.last;
    edge.nodes = segment.nodes;
    edge.length = lengthOf(*edge.curve, edge.first, edge.last);
    std::vector<Vec3> fronts;
    const double middle = lerp(edge.first, edge.last, kTestShares[0]);
    for (const int t : segment.traces)
      for (const Trace::Side& side : traces_[t].sides) {
        const Foot foot = footAt(edge.curve->point(middle), traces_[t], side);
        bool known = false;
        for (int i = 0; i < countOf(fronts); ++i)
          known |= edge.touches[i].sheet == side.sheet && distance(fronts[i], foot.normal) < kLeastCrossingAngle;
        if (known) continue;
        fronts.push_back(foot.normal);
        edge.touches.push_back({side.sheet, 1, true, middle, sheets_[side.sheet].placed(foot.uv), -1});
        addUses(segment, traces_[t], side, edge);
      }
    if (trace.partEdge >= 0 && request_.goal == Request::Goal::wall) addKeptUse(trace.partEdge, edge);
    return edge;
  }

 private:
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
          gap < 4 * (trace.slackAt(s) + traces_[segment.trace].slack.front()) + tolerances_.contraction)
        return;
      // A trace is met sooner than a square one only if it leans over this way.
      for (const int side : {0, 1}) {
        const double lean = (side == 0 ? sideways : -sideways) / gap;
        if (!(lean <= 0)) clear[side] = std::min(clear[side], lean > 0.1 ? gap / lean : 10 * gap);
      }
    });
    return clear;
  }

  void addUses(const Segment& segment, const Trace& trace, const Trace::Side& side, Edge& edge) const {
    const Sheet& sheet = sheets_[side.sheet];
    double blur = 0;
    bool seam = false;
    for (const int t : segment.traces) {
      blur = std::max(blur, traces_[t].blur);
      seam |= traces_[t].kind == Trace::Kind::seam && traces_[t].liesOn(side.sheet);
    }
    const double range = 2 * std::max(tolerances_.sideStep, 2 * blur);
    struct Station {
      double s = 0, clear = -1;
      Foot foot;
      Vec3 point, left;
    };
    std::array<Station, 2> best;
    for (const double share : kTestShares) {
      const double s = lerp(edge.first, edge.last, share);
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
        clear[way] = std::min(clear[way], range * (1.2 - std::abs(share - 0.5)));
        if (clear[way] > 1.3 * best[way].clear) best[way] = {s, clear[way], foot, point, way == 0 ? left : -left};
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
      for (int round = 0; round < 8 && (!beside.regular || distance(beside.normal, at.foot.normal) > 0.3); ++round)
        beside = sheet.project(at.point + at.left * (step /= 3), at.foot.uv);
      if (beside.regular)
        roles[way] = wall_.roleOf(side.sheet, at.point + at.left * step - beside.normal * beside.height, beside.normal);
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
  const Part& part_;
  const Request& request_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
};

}  // namespace

Wireframe classify(Network network, const std::vector<Trace>& traces, const TraceFinder& finder, const Wall& wall,
                   const Part& part, const Request& request, const std::vector<Sheet>& sheets,
                   const Tolerances& tolerances, const Progress& progress) {
  const Classifier classifier(traces, finder, wall, part, request, sheets, tolerances);
  Wireframe wireframe{std::move(network.nodes), std::vector<Edge>(network.segments.size())};
  progress.forEachIndex(countOf(network.segments),
                        [&](int i) { wireframe.edges[i] = classifier.edgeOf(network.segments[i]); });
  return wireframe;
}

}  // namespace scallop::shelling
