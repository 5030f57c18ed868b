#include "core/shelling/solver.h"

#include "core/geometry/indices.h"
#include "core/shelling/classification.h"
#include "core/shelling/intersections.h"
#include "core/shelling/joints.h"
#include "core/shelling/mending.h"

namespace scallop::shelling {
namespace {

// Exact coincidences, such as a wall that just touches another, are broken by a slightly thicker wall.
struct Variation {
  double thicker, coarseness;
};
constexpr std::array<Variation, 4> kVariations{{{1, 1}, {1.0003, 1}, {1.001, 8}, {1.004, 0.25}}};
constexpr int kMaxAttempts = 12;

class Solver {
 public:
  Solver(const Part& part, const Request& request, double scale, const Callbacks& callbacks)
      : part_(part), request_(request), scale_(scale), callbacks_(callbacks), index_(part, request, Tolerances(scale)) {}

  Outcome run() {
    std::optional<Defect> best;
    for (int count = 0; count < kMaxAttempts; ++count) {
      const Variation variation = kVariations[count < 2 ? count : (count - 2) % kVariations.size()];
      const std::optional<Defect> defect = attempt(variation);
      if (!defect) return {std::nullopt, {}, bluntedCorners()};
      if (!best || defect->points.size() < best->points.size()) best = defect;
      doubts_.insert(doubts_.end(), defect->points.begin(), defect->points.begin() + std::min(countOf(defect->points), 100));
      if (count > 0 && !bluntNear(defect->points) && count > countOf(kVariations)) break;
    }
    const Vec3 point = best->points.front();
    const double thickest = *std::max_element(request_.thickness.begin(), request_.thickness.end());
    const double range = std::max(std::abs(index_.nearest(point, kInfinity).height), thickest);
    return {best, index_.facesNear(point, 1.1 * range), {}};
  }

 private:
  std::optional<Defect> attempt(const Variation& variation) {
    Request request = request_;
    for (double& thickness : request.thickness) thickness *= variation.thicker;
    const Tolerances tolerances(scale_, variation.coarseness);
    const InitialOffset offset = buildInitialOffset(index_, request, blunted_, tolerances);
    joins_ = offset.joins;
    callbacks_.poll();

    std::vector<Trace> traces = traceJoints(index_, request, offset, tolerances);
    traces = joined<Trace>({traces, traceIntersections(offset.sheets, traces, seedsOfEdges(index_, request, offset), doubts_, tolerances, callbacks_.poll)});
    const TraceFinder finder(traces);
    Network network = buildNetwork(traces, finder, anchorsOf(traces, offset.sheets, tolerances), tolerances);

    const Wall wall(index_, request, offset, tolerances);
    Wireframe wireframe = classify(std::move(network), traces, finder, wall, part_, request, offset.sheets, tolerances, callbacks_.poll);
    if (std::vector<Vec3> open = mend(wireframe, offset.sheets, tolerances); !open.empty())
      return Defect{"the offset faces do not close", std::move(open)};
    try {
      return callbacks_.accept(makeBoundary(std::move(wireframe), offset.sheets, offset.patches, tolerances), Leeway(index_, request, offset.joins));
    } catch (const OpenLoop& failure) {
      return Defect{failure.what(), {failure.point}};
    }
  }

  std::vector<Node> anchorsOf(const std::vector<Trace>& traces, const std::vector<Sheet>& sheets, const Tolerances& tolerances) const {
    std::vector<int> vertices;
    for (const Trace& trace : traces)
      if (trace.partEdge >= 0) vertices.insert(vertices.end(), part_.edges[trace.partEdge].vertices.begin(), part_.edges[trace.partEdge].vertices.end());
    sortUnique(vertices);
    std::vector<Node> anchors;
    anchors.reserve(vertices.size());
    for (const int v : vertices) anchors.push_back({part_.vertices[v].point, index_.star(v).slack + tolerances.weld / 2, v});
    for (const Sheet& sheet : sheets)
      for (const Pole& pole : sheet.poles) anchors.push_back({pole.point, tolerances.weld, -1});
    return anchors;
  }

  // Gives up the mitre nearest to each point: first at its vertex, then along its edge. False if there is none.
  bool bluntNear(const std::vector<Vec3>& points) {
    const Blunted before = blunted_;
    for (const Vec3& p : points) {
      int vertex = -1, edge = -1;
      double nearestVertex = 1.2, nearestEdge = 1.2;  // in units of the join's reach
      for (int v = 0; v < countOf(part_.vertices); ++v) {
        const double gap = distance(p, part_.vertices[v].point) / joins_.vertices[v].reach;
        if (joins_.vertices[v].mitred && gap < nearestVertex) nearestVertex = gap, vertex = v;
      }
      for (int e = 0; e < countOf(part_.edges) && vertex < 0; ++e) {
        const EdgeJoin& join = joins_.edges[e];
        if (!(join.open || join.flush) || join.fill == EdgeJoin::Fill::round) continue;
        const double gap = distance(p, part_.edges[e].curve->point(index_.path(e).nearest(p))) / join.reach;
        if (gap < nearestEdge) nearestEdge = gap, edge = e;
      }
      if (vertex >= 0) blunted_.vertices.insert(vertex);
      if (edge >= 0) blunted_.edges.insert(edge);
    }
    return blunted_.vertices != before.vertices || blunted_.edges != before.edges;
  }

  std::vector<Vec3> bluntedCorners() const {
    std::vector<Vec3> corners;
    for (const int v : blunted_.vertices) corners.push_back(part_.vertices[v].point);
    for (const int e : blunted_.edges) corners.push_back(part_.edges[e].curve->point((part_.edges[e].first + part_.edges[e].last) / 2));
    return corners;
  }

  const Part& part_;
  const Request& request_;
  double scale_;
  const Callbacks& callbacks_;
  PartIndex index_;
  Blunted blunted_;
  Joins joins_;  // of the last attempt
  std::vector<Vec3> doubts_;
};

}  // namespace

double scaleOf(const Request& request, double partSize) {
  double scale = partSize / 10;
  for (const double thickness : request.thickness)
    if (thickness > 0) scale = std::min(scale, thickness);
  return scale;
}

Outcome solve(const Part& part, const Request& request, double scale, const Callbacks& callbacks) {
  return Solver(part, request, scale, callbacks).run();
}

}  // namespace scallop::shelling
