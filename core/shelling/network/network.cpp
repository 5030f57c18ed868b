#include "core/shelling/network/network.h"

#include <map>
#include <optional>

#include "core/geometry/segments.h"
#include "core/shelling/numbers/network.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::crossings;

namespace {

struct Stop {
  int trace;
  double s;
};

struct Candidate {
  Node node;
  double doubt = 0;  // the most certain candidate places a node
  std::vector<Stop> stops;
};

bool shareSheet(const Trace& a, const Trace& b) {
  return std::any_of(a.sides.begin(), a.sides.end(), [&](const Trace::Side& side) { return b.liesOn(side.sheet); });
}

class CrossingFinder {
 public:
  CrossingFinder(const std::vector<Trace>& traces, const TraceFinder& finder) : traces_(traces), finder_(finder) {}

  std::vector<Candidate> after(int chord) const {
    std::vector<Candidate> found;
    const TraceFinder::Chord own = finder_.chords()[chord];
    finder_.tree().each(finder_.box(chord), [&](int index) {
      const TraceFinder::Chord other = finder_.chords()[index];
      const bool adjacent = other.trace == own.trace && other.index <= own.index + 1;
      if (index > chord && !adjacent && shareSheet(traces_[own.trace], traces_[other.trace])) search(own, other, found);
    });
    return found;
  }

 private:
  void search(TraceFinder::Chord one, TraceFinder::Chord other, std::vector<Candidate>& found) const {
    const Trace &a = traces_[one.trace], &b = traces_[other.trace];
    const Vec3 &a0 = a.path.points()[one.index], &a1 = a.path.points()[one.index + 1];
    const Vec3 &b0 = b.path.points()[other.index], &b1 = b.path.points()[other.index + 1];
    const std::array<double, 2> nearest = nearestShares(a0, a1, b0, b1);
    const double sags = a.path.sag(one.index) + b.path.sag(other.index);
    const double slack =
        std::max(a.slack[one.index], a.slack[one.index + 1]) + std::max(b.slack[other.index], b.slack[other.index + 1]);
    if (distance(lerp(a0, a1, nearest[0]), lerp(b0, b1, nearest[1])) > sags + slack) return;

    std::vector<std::array<double, 2>> starts{nearest};
    // Nearly parallel chords of bent curves can hide two crossings.
    if (sags > slack && norm(cross(unit(a1 - a0), unit(b1 - b0))) < kNearlyParallel)
      for (const Vec3& end : {a0, a1}) {
        const double share = shareAlong(end, b0, b1);
        starts.push_back({shareAlong(lerp(b0, b1, share), a0, a1), share});
      }
    const size_t before = found.size();
    const std::array lengths{distance(a0, a1), distance(b0, b1)};
    for (const auto& [shareA, shareB] : starts) {
      const std::vector<double>&stepsA = a.path.steps(), &stepsB = b.path.steps();
      const Stop onA{one.trace, lerp(stepsA[one.index], stepsA[one.index + 1], shareA)},
          onB{other.trace, lerp(stepsB[other.index], stepsB[other.index + 1], shareB)};
      std::optional<Candidate> crossing = converge(onA, onB, lengths[0] + lengths[1], std::min(lengths[0], lengths[1]));
      if (!crossing && found.size() == before && a.kind <= Trace::Kind::exact && b.kind <= Trace::Kind::exact)
        crossing = touch(onA, onB);
      if (crossing &&
          (found.size() == before || distance(found.back().node.point, crossing->node.point) > slack * kSameCrossing))
        found.push_back(*crossing);
    }
  }

  std::optional<Candidate> converge(Stop one, Stop other, double range, double shorter) const {
    const Trace &a = traces_[one.trace], &b = traces_[other.trace];
    // Long, exact chords part clearly even at a flat angle, as where a thread runs out.
    const double leastSine =
        std::clamp(kPartingInSlacks * (a.slackAt(one.s) + b.slackAt(other.s)) / shorter, kFlattestSine, kLeastSine);
    for (int round = 0; round < kCrossingRounds; ++round) {
      const CurveJet p = a.path.curve()->jet(one.s), q = b.path.curve()->jet(other.s);
      const Vec3 normal = cross(p.d1, q.d1), gap = q.point - p.point;
      const double sine = norm(normal) / (norm(p.d1) * norm(q.d1));
      if (!(sine > leastSine)) return std::nullopt;
      const double stepA = dot(cross(gap, q.d1), normal) / squaredNorm(normal),
                   stepB = dot(cross(gap, p.d1), normal) / squaredNorm(normal);
      const double moved = std::abs(stepA) * norm(p.d1) + std::abs(stepB) * norm(q.d1);
      if (moved > kStrayInChords * range) return std::nullopt;
      one.s += stepA;
      other.s += stepB;
      if (moved > kCrossingAccuracy * a.slack.front()) continue;
      const double slackA = a.slackAt(one.s), slackB = b.slackAt(other.s);
      if (!bringWithin(a, one.s) || !bringWithin(b, other.s) || norm(gap) > slackA + slackB) return std::nullopt;
      const Vec3 point = a.kind == Trace::Kind::partEdge   ? p.point
                         : b.kind == Trace::Kind::partEdge ? q.point
                                                           : (p.point + q.point) / 2;
      const double slack = std::max(slackA, slackB);
      return Candidate{{point, slack, -1}, slack / sine, {one, other}};
    }
    return std::nullopt;
  }

  // Where an exact line or circle just touches another, a face between them is pinched and needs a vertex.
  std::optional<Candidate> touch(Stop one, Stop other) const {
    const Trace &a = traces_[one.trace], &b = traces_[other.trace];
    for (int round = 0; round < kTouchRounds; ++round) {
      const CurveJet p = a.path.curve()->jet(one.s);
      other.s = nearestParameter(*b.path.curve(), p.point, other.s, -kInfinity, kInfinity);
      const CurveJet q = b.path.curve()->jet(other.s);
      const Vec3 lean = across(unit(p.d1), unit(q.d1)), bend = p.d2 / squaredNorm(p.d1) - q.d2 / squaredNorm(q.d1);
      if (norm(bend) * (a.path.length() + b.path.length()) < kLeastParting) return std::nullopt;
      const double step = -dot(lean, bend) / squaredNorm(bend), slack = std::max(a.slack.front(), b.slack.front());
      one.s += step / norm(p.d1);
      if (std::abs(step) > kTouchAccuracy * slack) continue;
      if (distance(p.point, q.point) > slack || !bringWithin(a, one.s) || !bringWithin(b, other.s)) break;
      return Candidate{{p.point, slack, -1}, slack / kLeastSine, {one, other}};
    }
    return std::nullopt;
  }

  // A crossing just past an end is found by the node at that end.
  static bool bringWithin(const Trace& trace, double& s) {
    s = wrapNear(s, (trace.path.first() + trace.path.last()) / 2, trace.path.curve()->period());
    return s >= trace.path.first() && s <= trace.path.last();
  }

  const std::vector<Trace>& traces_;
  const TraceFinder& finder_;
};

struct Cut {
  double s;
  int node;
};
using Cuts = std::vector<std::vector<Cut>>;

std::vector<Node> weld(std::vector<Candidate>& candidates, Cuts& cuts) {
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& a, const Candidate& b) { return a.doubt < b.doubt; });
  std::vector<Box3> boxes;
  boxes.reserve(candidates.size());
  for (const Candidate& candidate : candidates)
    boxes.push_back(Box3::around(candidate.node.point, candidate.node.slack));
  const BoxTree tree(boxes);
  // Each new node offers itself to the later candidates round it, as thousands of those can lie at one point.
  std::vector<int> nodeOf(candidates.size(), -1);
  std::vector<double> gaps(candidates.size(), kInfinity);
  std::vector<Node> nodes;
  for (int i = 0; i < countOf(candidates); ++i) {
    const Node& own = candidates[i].node;
    if (nodeOf[i] < 0) {
      nodeOf[i] = countOf(nodes);
      nodes.push_back(own);
      tree.each(boxes[i], [&](int j) {
        const Node& other = candidates[j].node;
        const double gap = distance(own.point, other.point);
        if (j <= i || (own.partVertex >= 0 && other.partVertex >= 0) || gap > own.slack + other.slack || gap >= gaps[j])
          return;
        gaps[j] = gap;
        nodeOf[j] = nodeOf[i];
      });
    }
    for (const Stop& stop : candidates[i].stops) cuts[stop.trace].push_back({stop.s, nodeOf[i]});
  }
  return nodes;
}

// Every trace is cut at every node that it passes, so that traces which coincide are cut alike.
void cutAtNodes(const std::vector<Trace>& traces, const TraceFinder& finder, const std::vector<Node>& nodes,
                Cuts& cuts) {
  std::vector<std::vector<Stop>> passing(nodes.size());
  forEachIndex(countOf(nodes), [&](int n) {
    const Node& node = nodes[n];
    finder.tree().each(Box3::around(node.point, node.slack), [&](int index) {
      const auto [t, chord] = finder.chords()[index];
      const Trace& trace = traces[t];
      const double reach = trace.path.sag(chord) + node.slack + std::max(trace.slack[chord], trace.slack[chord + 1]);
      if (distanceToSegment(node.point, trace.path.points()[chord], trace.path.points()[chord + 1]) > reach) return;
      const double s = trace.path.nearestFrom(chord, node.point);
      if (distance(trace.path.curve()->point(s), node.point) <= node.slack + trace.slackAt(s))
        passing[n].push_back({t, s});
    });
  });
  for (int n = 0; n < countOf(nodes); ++n)
    for (const Stop& stop : passing[n]) cuts[stop.trace].push_back({stop.s, n});
}

// An edge of the part runs between its own two vertices, however many others are within tolerance of it.
void keepToOwnVertices(const Trace& trace, std::vector<Cut>& cuts, const std::vector<Node>& nodes) {
  eraseIf(cuts, [&](const Cut& cut) {
    return nodes[cut.node].partVertex >= 0 || cut.s <= trace.path.first() || cut.s >= trace.path.last();
  });
  for (const int end : {0, 1}) {
    const auto node = std::find_if(nodes.begin(), nodes.end(),
                                   [&](const Node& n) { return n.partVertex == trace.partVertices[end]; });
    cuts.push_back({end == 0 ? trace.path.first() : trace.path.last(), static_cast<int>(node - nodes.begin())});
  }
}

std::vector<Segment> segmentsOf(int t, const Trace& trace, std::vector<Cut>& cuts, const std::vector<Node>& nodes) {
  if (trace.partEdge >= 0) keepToOwnVertices(trace, cuts, nodes);
  std::sort(cuts.begin(), cuts.end(),
            [](const Cut& a, const Cut& b) { return a.s < b.s || (a.s == b.s && a.node < b.node); });
  const Curve& curve = *trace.path.curve();
  // Of the cuts that one passage of a node makes, the nearest counts.
  std::vector<Cut> kept;
  for (const Cut& cut : cuts) {
    const Node& node = nodes[cut.node];
    const auto gapAt = [&](double s) { return distance(curve.point(s), node.point); };
    const double near = kPassageInSlacks * (node.slack + trace.slackAt(cut.s)) + gapAt(cut.s);
    const auto same =
        std::find_if(kept.rbegin(), kept.rbegin() + std::min(countOf(kept), kCutsLookedBack), [&](const Cut& earlier) {
          return earlier.node == cut.node && gapAt(lerp(earlier.s, cut.s, 0.5)) <= near &&
                 gapAt(lerp(earlier.s, cut.s, kOffMiddle)) <= near;
        });
    if (same == kept.rbegin() + std::min(countOf(kept), kCutsLookedBack)) {
      kept.push_back(cut);
    } else if (gapAt(cut.s) < gapAt(same->s)) {
      kept.erase(std::next(same).base());
      kept.push_back(cut);
    }
  }
  if (trace.isLoop() && !kept.empty()) {
    const Cut again{kept.front().s + curve.period(), kept.front().node};
    if (kept.size() > 1 && kept.back().node == again.node && again.s - kept.back().s < kSameCutShare * curve.period())
      kept.pop_back();
    kept.push_back(again);
  }
  std::vector<Segment> segments;
  for (size_t i = 1; i < kept.size(); ++i)
    segments.push_back({t,
                        kept[i - 1].s,
                        std::max(kept[i].s, std::nextafter(kept[i - 1].s, kInfinity)),
                        {kept[i - 1].node, kept[i].node},
                        {t}});
  return segments;
}

bool coincide(const Segment& a, const Segment& b, const std::vector<Trace>& traces) {
  const Trace &one = traces[a.trace], &other = traces[b.trace];
  if (one.partEdge >= 0 && other.partEdge >= 0) return false;
  for (const double share : kCoincidenceShares) {
    const double s = lerp(a.first, a.last, share);
    const Vec3 p = one.path.curve()->point(s);
    double least = kInfinity;
    for (const double hint : {share, 1 - share}) {
      const double at = nearestParameter(*other.path.curve(), p, lerp(b.first, b.last, hint), b.first, b.last);
      least = std::min(
          least,
          norm(across(p - other.path.curve()->point(at), other.path.curve()->tangent(at))) - other.slackAt(at) +
              (at > b.first && at < b.last
                   ? 0
                   : std::max(distance(p, other.path.curve()->point(at)) - kOverrunInSlacks * other.slackAt(at), 0.0)));
    }
    if (least > 2 * one.slackAt(s)) return false;
  }
  return true;
}

}  // namespace

TraceFinder::TraceFinder(const std::vector<Trace>& traces) {
  for (int t = 0; t < countOf(traces); ++t)
    for (int i = 0; i < traces[t].path.chordCount(); ++i) {
      chords_.push_back({t, i});
      boxes_.push_back(traces[t].path.chordBox(i).grown(std::max(traces[t].slack[i], traces[t].slack[i + 1])));
    }
  tree_ = BoxTree(boxes_);
}

std::vector<Node> anchorsOf(const PartIndex& index, const std::vector<Trace>& traces, const std::vector<Sheet>& sheets,
                            const Tolerances& tolerances) {
  std::vector<int> vertices;
  for (const Trace& trace : traces)
    if (trace.partEdge >= 0) vertices.insert(vertices.end(), trace.partVertices.begin(), trace.partVertices.end());
  sortUnique(vertices);
  std::vector<Node> anchors;
  anchors.reserve(vertices.size());
  for (const int v : vertices)
    anchors.push_back({index.part().vertices[v].point, index.star(v).slack + tolerances.weld / 2, v});
  for (const Sheet& sheet : sheets)
    for (const Pole& pole : sheet.poles) anchors.push_back({pole.point, tolerances.weld, -1});
  return anchors;
}

Network buildNetwork(const std::vector<Trace>& traces, const TraceFinder& finder, const std::vector<Node>& anchors,
                     const Tolerances& tolerances) {
  const CrossingFinder crossings(traces, finder);
  std::vector<std::vector<Candidate>> found(finder.chords().size());
  forEachIndex(countOf(found), [&](int chord) { found[chord] = crossings.after(chord); });
  std::vector<Candidate> candidates = joined(std::move(found));
  for (const Node& anchor : anchors) candidates.push_back({anchor, anchor.partVertex >= 0 ? -2.0 : -1.0, {}});
  for (int t = 0; t < countOf(traces); ++t) {
    const Trace& trace = traces[t];
    candidates.push_back({{trace.path.points().front(), trace.slack.front(), -1},
                          tolerances.scale + trace.slack.front(),
                          {{t, trace.path.first()}}});
    if (!trace.isLoop())
      candidates.push_back({{trace.path.points().back(), trace.slack.back(), -1},
                            tolerances.scale + trace.slack.back(),
                            {{t, trace.path.last()}}});
  }

  Network network;
  Cuts cuts(traces.size());
  network.nodes = weld(candidates, cuts);
  cutAtNodes(traces, finder, network.nodes, cuts);
  for (int t = 0; t < countOf(traces); ++t)
    for (const Cut& cut : cuts[t])
      network.nodes[cut.node].blur = std::max(network.nodes[cut.node].blur, traces[t].blur);
  std::vector<std::vector<Segment>> pieces(traces.size());
  forEachIndex(countOf(traces), [&](int t) { pieces[t] = segmentsOf(t, traces[t], cuts[t], network.nodes); });
  std::vector<Segment> segments = joined(std::move(pieces));
  std::stable_sort(segments.begin(), segments.end(),
                   [&](const Segment& a, const Segment& b) { return traces[a.trace].kind < traces[b.trace].kind; });

  std::map<std::array<int, 2>, std::vector<int>> between;
  for (Segment& segment : segments) {
    std::vector<int>& others =
        between[{std::min(segment.nodes[0], segment.nodes[1]), std::max(segment.nodes[0], segment.nodes[1])}];
    const auto same = std::find_if(others.begin(), others.end(),
                                   [&](int other) { return coincide(network.segments[other], segment, traces); });
    if (same != others.end()) {
      network.segments[*same].traces.push_back(segment.trace);
    } else {
      others.push_back(countOf(network.segments));
      network.segments.push_back(std::move(segment));
    }
  }
  return network;
}

}  // namespace scallop::shelling
