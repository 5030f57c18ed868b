#include "core/shelling/traces/joints.h"

#include "core/shelling/numbers/traces.h"
#include "core/shelling/traces/analytic_intersection.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::joints;

namespace {

using Traces = std::vector<Trace>;
using Path = std::function<Vec3(double)>;

// `path` is a line by its length, or a circle by its angle.
CurvePtr exactSeam(const Path& path, bool isCircle) {
  if (!isCircle) return std::make_shared<Line>(path(0), path(1) - path(0));
  const Vec3 centre = (path(0) + path(kPi)) / 2;
  return std::make_shared<Conic>(centre, path(0) - centre, path(kPi / 2) - centre);
}

class JointTracer {
 public:
  JointTracer(const PartIndex& index, const Request& request, const InitialOffset& offset, const Tolerances& tolerances)
      : index_(index),
        part_(index.part()),
        request_(request),
        offset_(offset),
        sheets_(offset.sheets),
        tolerances_(tolerances) {}

  // Of all that `ofEdge` depends on.
  Fingerprint keyOfEdge(int e) const {
    const std::array<int, 2>& faces = part_.edges[e].faces;
    Fingerprint key = Fingerprint::of(e, offset_.joins.edges[e].shared, endOf(e, 0), endOf(e, 1));
    for (const int patch : {faces[0], faces[1], offset_.roundOfEdge[e], offset_.sideOfEdge[e]})
      key.add(sheetOf(patch) < 0 ? Fingerprint() : sheets_[sheetOf(patch)].key);
    return key;
  }

  void ofEdge(int e, Traces& traces) const {
    const PartEdge& edge = part_.edges[e];
    const int opened =
        (request_.thickness[edge.faces[0]] == 0 ? 1 : 0) + (request_.thickness[edge.faces[1]] == 0 ? 1 : 0);
    // A free edge of a doubled surface is inside its side face, unless the back stays where it is.
    if (opened > (edge.isFree() && request_.isDoubled ? 1 : 0)) addPartEdge(e, traces);
    if (offset_.joins.edges[e].shared) addShared(e, traces);
    if (offset_.roundOfEdge[e] < 0) return;
    for (const int side : {0, 1})
      if (request_.thickness[edge.faces[side]] <= request_.thickness[edge.faces[1 - side]])
        addRoundBorder(e, side, traces);
  }

  void ofVertex(int v, Traces& traces) const {
    const std::vector<Star::Ray>& rays = index_.star(v).rays;
    const int ball = sheetOf(offset_.roundOfVertex[v]);
    for (int i = 0; i < countOf(rays); ++i) {
      if (ball >= 0) addArc(rays[i], {ball, nullptr}, traces);
      for (const int cap : offset_.capsOfVertex[v]) {
        const Vec3 across = rays[i].frame.beyond[offset_.joins.edges[rays[i].edge].thicker];
        if (norm(cross(offset_.patches[cap].surface->at({}).normal, across)) < kTangentTurn)
          addRuling(rays[i], {sheetOf(cap), nullptr}, traces);
      }
      for (int j = 0; j < i; ++j) {
        if (angleBetween(rays[i].direction, -rays[j].direction) > kLeastRoundTurn) continue;
        if (ball < 0)
          addArc(rays[i], {sheetOf(offset_.roundOfEdge[rays[j].edge]), fixed({0, parameterOf(rays[j])})}, traces);
        addRuling(rays[i], sideFaceAt(rays[j]), traces);
      }
    }
  }

  void ofSheet(int s, Traces& traces) const {
    const Sheet& sheet = sheets_[s];
    for (const int axis : {0, 1}) {
      if (sheet.wraps[axis]) addSeam(s, axis, sheet.domain.low[axis], traces);
      if (sheet.wraps[axis] && (sheet.isHalved() || !sheet.surface->analytic()))
        addSeam(s, axis, sheet.domain.centre()[axis], traces);
    }
  }

 private:
  static std::function<Vec2(double)> fixed(Vec2 uv) {
    return [uv](double) { return uv; };
  }
  int sheetOf(int patch) const { return patch < 0 ? -1 : offset_.patches[patch].sheet; }
  double parameterOf(const Star::Ray& ray) const {
    return ray.end == 0 ? part_.edges[ray.edge].first : part_.edges[ray.edge].last;
  }
  SideHint faceSide(int e, int side) const {
    return {sheetOf(part_.edges[e].faces[side]), [this, e, side](double s) { return index_.frameAt(e, s).uv[side]; }};
  }

  void addSeam(int s, int axis, double at, Traces& traces) const {
    const Sheet& sheet = sheets_[s];
    const auto uvAt = [&](double along) { return axis == 0 ? Vec2{at, along} : Vec2{along, at}; };
    const double first = sheet.domain.low[1 - axis], last = sheet.domain.high[1 - axis];
    const Path path = [&](double along) { return sheet.surface->point(uvAt(along)); };
    const CurvePtr curve =
        sheet.surface->analytic()
            ? exactSeam(path, axis == 1 || sheet.surface->analytic()->hasRoundMeridian())
            : fitSpline(path, first, last, {tolerances_.fit, kLeastSpans, sheet.wraps[1 - axis], {}});
    traces.push_back(
        makeTrace(Trace::Kind::seam, SampledCurve(curve, first, last, kLeastSpans), {{s, uvAt}}, sheets_, tolerances_));
  }

  void addPartEdge(int e, Traces& traces) const {
    const PartEdge& edge = part_.edges[e];
    std::vector<SideHint> sides;
    for (const int side : {0, 1})
      if (request_.thickness[edge.faces[side]] == 0 && sheetOf(edge.faces[side]) >= 0)
        sides.push_back(faceSide(e, side));
    if (sides.size() == 2 && sides[0].sheet == sides[1].sheet &&
        std::abs(index_.frameAt(e, (edge.first + edge.last) / 2).turn) < kTangentTurn)
      return;
    if (const int side = sheetOf(offset_.sideOfEdge[edge.twin >= 0 ? edge.twin : e]); side >= 0)
      sides.push_back({side, [](double s) { return Vec2{s, 0}; }});
    Trace trace = makeTrace(Trace::Kind::partEdge, SampledCurve(edge.curve, index_.stations(e, edge.first, edge.last)),
                            sides, sheets_, tolerances_);
    trace.partEdge = e;
    trace.creased = true;
    trace.partVertices = edge.vertices;
    trace.blur = tolerances_.crackWidth(index_.slack(e));
    for (double& slack : trace.slack) slack = std::max(slack, index_.slack(e));
    traces.push_back(std::move(trace));
  }

  // How far a joint runs past an end of its edge: through whatever fills the vertex, to be cut where it must.
  double endOf(int e, int end) const {
    const int vertex = part_.edges[e].vertices[end];
    const Star& star = index_.star(vertex);
    const double thickness = offset_.joins.vertices[vertex].reach;
    double length = offset_.joins.vertices[vertex].overMitre;
    for (const Star::Ray& ray : star.rays) {
      const EdgeJoin& join = offset_.joins.edges[ray.edge];
      const bool even =
          request_.thickness[part_.edges[ray.edge].faces[0]] == request_.thickness[part_.edges[ray.edge].faces[1]];
      const bool smooth = even && std::abs(ray.frame.turn) < kTangentTurn;
      length = std::max(length, smooth ? 2 * (star.slack + thickness * std::abs(ray.frame.turn)) : tolerances_.margin);
      if (join.ends[ray.end].open && (join.fill != EdgeJoin::Fill::round || join.ends[ray.end].prolonged > 0))
        length = std::max(length, offset_.joins.vertices[vertex].sideways + tolerances_.margin);
    }
    return index_.pastEnd(e, end, length < tolerances_.weld * kLeastRunOn ? 0 : length);
  }

  void addShared(int e, Traces& traces) const {
    const PartEdge& edge = part_.edges[e];
    const std::vector<SideHint> sides{faceSide(e, 0), faceSide(e, 1)};
    if (sides[0].sheet < 0 || sides[1].sheet < 0 || sides[0].sheet == sides[1].sheet) return;
    const double thickness = request_.thickness[edge.faces[0]];
    double gap = 0, turn = 0;
    bool creases = false;
    for (const double s : index_.stations(e, edge.first, edge.last)) {
      const EdgeFrame frame = index_.frameAt(e, s);
      creases |= std::abs(frame.turn) > kLeastCrease;
      if (std::abs(frame.turn) > kTangentTurn) continue;
      const Vec3 p = frame.point + frame.mitre({thickness, thickness});
      const Foot a = sheets_[sides[0].sheet].project(p, frame.uv[0]),
                 b = sheets_[sides[1].sheet].project(p, frame.uv[1]);
      if (a.regular && b.regular) gap = std::max(gap, std::abs(a.height - b.height));
      turn = std::max(turn, std::abs(frame.turn));
    }
    const double damping = creases ? std::max(kLeastDamping, kDampingPerGap * gap / thickness) : kNoSliding;
    const Path path = [&](double s) {
      const EdgeFrame frame = index_.frameAt(e, s);
      const Vec3 mitre = frame.mitre({thickness, thickness});
      const Vec3 start = frame.point + unit(mitre) * std::min(norm(mitre), 2 * kMitreLimit * thickness);
      return settleOn(sheets_[sides[0].sheet], sheets_[sides[1].sheet], frame.uv, start, frame.tangent, damping);
    };
    const size_t before = traces.size();
    addRuns(e, path, sides, tolerances_.crackWidth(index_.slack(e)) + thickness * turn,
            std::max(kSharpestJoint, kSharpestInDampings * (creases ? damping : 0)), traces);
    for (size_t i = before; i < traces.size(); ++i) traces[i].creased = creases;
  }

  void addRoundBorder(int e, int side, Traces& traces) const {
    const double thickness = request_.thickness[part_.edges[e].faces[side]];
    const std::vector<SideHint> sides{faceSide(e, side), {sheetOf(offset_.roundOfEdge[e]), [](double s) {
                                                            return Vec2{0, s};
                                                          }}};
    if (sides[0].sheet < 0 || sides[1].sheet < 0 || sides[0].sheet == sides[1].sheet) return;
    const Path path = [&](double s) {
      const EdgeFrame frame = index_.frameAt(e, s);
      return settleOn(sheets_[sides[0].sheet], sheets_[sides[1].sheet], {frame.uv[side], {0, s}},
                      frame.point + frame.front[side] * thickness, frame.tangent, kNoSliding);
    };
    addRuns(e, path, sides, tolerances_.crackWidth(index_.slack(e)), kPi, traces);
  }

  // One trace for each stretch in which `path` is on both sheets and neither is folded.
  void addRuns(int e, const Path& path, const std::vector<SideHint>& sides, double blur, double sharpest,
               Traces& traces) const {
    const PartEdge& edge = part_.edges[e];
    const double allowed = 2 * index_.slack(e) + tolerances_.contraction;
    // Whether the offset of a face folds, or if it is exact, has passed its own axis.
    const auto isTight = [&](const EdgeFrame& frame, bool exact) {
      return std::any_of(sides.begin(), sides.end(), [&](const SideHint& side) {
        const int own = sheetOf(edge.faces[0]) == side.sheet ? 0 : 1;
        return sheetOf(edge.faces[own]) == side.sheet &&
               (sheets_[side.sheet].surface->analytic() != nullptr) == exact &&
               index_.isTight(e, own, frame, request_.thickness[edge.faces[own]]);
      });
    };
    const auto folds = [&](double s) {
      const EdgeFrame frame = index_.frameAt(e, s);
      return std::abs(frame.turn) < kLeastRoundTurn && isTight(frame, false);
    };
    const auto isSound = [&](double s) {
      const EdgeFrame frame = index_.frameAt(e, s);
      const bool isRound = offset_.roundOfEdge[e] >= 0;
      if (folds(s) || std::abs(frame.turn) > sharpest || (isRound && isTight(frame, true))) return false;
      const Vec3 p = path(s);
      return std::all_of(sides.begin(), sides.end(), [&](const SideHint& side) {
        const Foot foot = sheets_[side.sheet].project(p, side.uv(s));
        return foot.regular && std::abs(foot.height) < allowed;
      });
    };
    const auto border = [&](double sound, double unsound) {
      for (int round = 0; round < kBisections; ++round)
        (isSound((sound + unsound) / 2) ? sound : unsound) = (sound + unsound) / 2;
      return sound;
    };
    std::vector<double> at = index_.stations(e, edge.first, edge.last);
    if (const double before = endOf(e, 0); before < at.front()) at.insert(at.begin(), before);
    if (const double after = endOf(e, 1); after > at.back()) at.push_back(after);
    for (int i = 0; i < countOf(at); ++i) {
      if (!isSound(at[i])) continue;
      const double first = i > 0 ? border(at[i], at[i - 1]) : at[i];
      const bool foldBefore = i > 0 && folds(at[i - 1]);
      while (i + 1 < countOf(at) && isSound(at[i + 1])) ++i;
      const double last = i + 1 < countOf(at) ? border(at[i], at[i + 1]) : at[i];
      const bool loop = edge.isLoop() && first == edge.first && last == edge.last &&
                        distance(path(first), path(last)) < tolerances_.weld;
      const size_t before = traces.size();
      if (last > first)
        addFitted(path, first, last, loop, sides, blur, std::max(tolerances_.fit, kFitShareOfSlack * index_.slack(e)),
                  countOf(at), traces);
      if (traces.size() > before && leaps(traces.back(), e, first, last)) traces.pop_back();
      if (traces.size() > before) traces.back().endsAtFold = {foldBefore, i + 1 < countOf(at) && folds(at[i + 1])};
    }
  }

  // Between the stations, a search from beside a fold can land on a far part of a sheet's extension.
  bool leaps(const Trace& joint, int e, double first, double last) const {
    const PartEdge& edge = part_.edges[e];
    const std::array<double, 2> thickness = request_.thicknessAt(edge);
    const Box3 near =
        SampledCurve(edge.curve, first, last).box().grown(2 * kMitreLimit * std::max(thickness[0], thickness[1]));
    return std::any_of(joint.path.points().begin(), joint.path.points().end(),
                       [&](const Vec3& p) { return near.squaredDistanceTo(p) > 0; });
  }

  void addFitted(const Path& path, double first, double last, bool loop, const std::vector<SideHint>& sides,
                 double blur, double tolerance, int stations, Traces& traces) const {
    const bool exact = sheets_[sides[0].sheet].surface->analytic() && sheets_[sides[1].sheet].surface->analytic();
    std::vector<Vec3> points{path(first)};
    const int steps = std::max(kLeastSteps, stations);
    double length = 0;
    // A free-form joint needs only to be known long enough.
    for (int i = 1; i <= steps && (exact || length < 2 * tolerances_.weld); ++i) {
      points.push_back(path(lerp(first, last, 1.0 * i / steps)));
      length += distance(points[i - 1], points[i]);
    }
    if (length < 2 * tolerances_.weld || (exact && addExactForm(points, loop, sides, blur, traces))) return;
    const CurvePtr curve =
        fitSpline(path, first, last, {tolerance, exact ? 2 : kLeastSpans, loop, {}, kMostSpansPerStation * stations});
    traces.push_back(makeTrace(Trace::Kind::joint,
                               SampledCurve(curve, first, last, exact ? kExactChords : kFreeFormChords), sides, sheets_,
                               tolerances_));
    traces.back().blur = blur;
  }

  // An edge can be well off the line in which its faces truly touch, and still be on both of them.
  bool addExactForm(const std::vector<Vec3>& path, bool loop, const std::vector<SideHint>& sides, double blur,
                    Traces& traces) const {
    Box3 box;
    for (const Vec3& p : path) box.add(p);
    const auto curves =
        intersectExactly(*sheets_[sides[0].sheet].surface->analytic(), *sheets_[sides[1].sheet].surface->analytic(),
                         box.grown(tolerances_.margin + kGreatestSag * norm(box.size())), 2 * tolerances_.weld);
    for (const CurvePtr& curve : curves.value_or(std::vector<CurvePtr>())) {
      const auto* conic = dynamic_cast<const Conic*>(curve.get());
      Box2 range;
      double s = 0, off = 0;
      for (const Vec3& p : path) {
        s = conic ? wrapNear(conic->parameterOf(p), s, 2 * kPi) : nearestParameter(*curve, p, 0, -kInfinity, kInfinity);
        off = std::max(off, distance(curve->point(s), p));
        range.add({s, 0});
      }
      if (off > tolerances_.contraction / 2) continue;
      const double beyond = 2 * off / norm(curve->jet(s).d1), first = range.low.x - beyond;
      double last = range.high.x + beyond;
      if (conic && (last - first > 2 * kPi || loop)) last = first + 2 * kPi;
      traces.push_back(makeTrace(Trace::Kind::joint, SampledCurve(curve, first, last, kLeastSpans),
                                 {{sides[0].sheet, nullptr}, {sides[1].sheet, nullptr}}, sheets_, tolerances_));
      traces.back().blur = blur + off;
      return true;
    }
    return false;
  }

  // The round join of a tight bend is a torus that ends on its axis. Beyond that, a meridian is not on it.
  void endAtPole(const Conic& meridian, const Sheet& sheet, std::array<double, 2>& range) const {
    const Analytic* torus = sheet.surface->analytic();
    if (torus == nullptr || torus->kind() != Analytic::Kind::torus ||
        torus->major() > torus->minor() - tolerances_.weld)
      return;
    const Vec3 outward = meridian.centre - torus->frame().origin;
    for (const Pole& pole : sheet.poles) {
      const double s = wrapNear(meridian.parameterOf(pole.point), (range[0] + range[1]) / 2, 2 * kPi);
      if (s > range[0] && s < range[1]) range[dot(meridian.jet(s).d1, outward) > 0 ? 0 : 1] = s;
    }
  }

  // Where the round join of `ray` ends against a ball or against the next round join.
  void addArc(const Star::Ray& ray, const SideHint& other, Traces& traces) const {
    const int own = sheetOf(offset_.roundOfEdge[ray.edge]);
    if (own < 0 || other.sheet < 0 || own == other.sheet || ray.frame.turn < kLeastDamping) return;
    const std::array<int, 2>& faces = part_.edges[ray.edge].faces;
    const double radius = std::min(offset_.heights[faces[0]], offset_.heights[faces[1]]),
                 margin = tolerances_.margin / radius;
    const auto arc =
        std::make_shared<Conic>(ray.frame.point, ray.frame.front[0] * radius, ray.frame.beyond[0] * radius);
    std::array<double, 2> range{-margin, ray.frame.turn + margin};
    for (const int sheet : {own, other.sheet}) endAtPole(*arc, sheets_[sheet], range);
    if (range[0] >= range[1]) return;
    traces.push_back(makeTrace(Trace::Kind::joint, SampledCurve(arc, range[0], range[1], kLeastSpans),
                               {{own, fixed({0, parameterOf(ray)})}, other}, sheets_, tolerances_));
    traces.back().blur = offset_.joins.edges[ray.edge].ends[ray.end].overlap * kBlurInOverlaps;
  }

  SideHint sideFaceAt(const Star::Ray& ray) const {
    return {sheetOf(offset_.sideOfEdge[ray.edge]), [s = parameterOf(ray)](double height) { return Vec2{s, height}; }};
  }

  // Where a side face runs on into the next, or into the flat end of a mitre.
  void addRuling(const Star::Ray& ray, const SideHint& other, Traces& traces) const {
    const SideHint own = sideFaceAt(ray);
    if (own.sheet < 0 || other.sheet < 0 || own.sheet == other.sheet) return;
    const EdgeJoin& join = offset_.joins.edges[ray.edge];
    const CurvePtr line = std::make_shared<Line>(ray.frame.point, ray.frame.front[join.thicker]);

    traces.push_back(makeTrace(Trace::Kind::joint, SampledCurve(line, -join.passedDepth, join.reach, kLeastSpans),
                               {own, other}, sheets_, tolerances_));
    traces.back().blur = join.ends[ray.end].overlap * kBlurInOverlaps;
  }

  const PartIndex& index_;
  const Part& part_;
  const Request& request_;
  const InitialOffset& offset_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
};

}  // namespace

std::vector<Seed> seedsOfEdges(const PartIndex& index, const Request& request, const InitialOffset& offset) {
  std::vector<Seed> seeds;
  for (int e = 0; e < countOf(index.part().edges); ++e) {
    const PartEdge& edge = index.part().edges[e];
    const std::array<int, 2> sheets{offset.patches[edge.faces[0]].sheet, offset.patches[edge.faces[1]].sheet};
    const std::array<double, 2> thickness{request.thickness[edge.faces[0]], request.thickness[edge.faces[1]]};
    if (sheets[0] < 0 || sheets[1] < 0 || edge.isFree()) continue;
    for (const double share : kSeedShares) {
      const EdgeFrame frame = index.frameAt(e, lerp(edge.first, edge.last, share));
      if (std::abs(frame.turn) > kTangentTurn)
        seeds.push_back({sheets, frame.uv, frame.point + frame.mitre(thickness)});
    }
  }
  return seeds;
}

std::vector<Trace> traceJoints(const PartIndex& index, const Request& request, const InitialOffset& offset,
                               const Tolerances& tolerances, Memo<StoredTraces>& memo) {
  const JointTracer tracer(index, request, offset, tolerances);
  const SheetNumbers numbers(offset.sheets);
  const auto remembered = [&](const Fingerprint& key, void (JointTracer::*trace)(int, Traces&) const, int which) {
    const auto compute = [&] {
      Traces traces;
      (tracer.*trace)(which, traces);
      return StoredTraces(std::move(traces), offset.sheets);
    };
    return memo.get(key, compute).restored(numbers);
  };
  const int edges = countOf(index.part().edges), vertices = countOf(index.part().vertices);
  std::vector<Traces> found(edges + vertices + offset.sheets.size());
  forEachIndex(countOf(found), [&](int i) {
    if (i < edges) {
      found[i] = remembered(tracer.keyOfEdge(i), &JointTracer::ofEdge, i);
    } else if (i < edges + vertices) {
      tracer.ofVertex(i - edges, found[i]);
    } else {
      const int sheet = i - edges - vertices;
      found[i] = remembered(Fingerprint::of(offset.sheets[sheet].key), &JointTracer::ofSheet, sheet);
    }
  });
  return joined(std::move(found));
}

}  // namespace scallop::shelling
