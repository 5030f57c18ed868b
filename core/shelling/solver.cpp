#include "core/shelling/solver.h"

#include "core/geometry/indices.h"
#include "core/shelling/classification.h"
#include "core/shelling/exposure.h"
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
constexpr int kAttemptsBeforeGuessing = 2;
constexpr int kMaxDoubts = 50;
// Of the progress that is left, since nothing tells how many attempts there will be.
constexpr double kShareOfAttempt = 0.7;

class Solver {
 public:
  Solver(const Part& part, const Request& request, double scale, const Acceptance& accept)
      : part_(part), request_(request), scale_(scale), accept_(accept), index_(part, request, Tolerances(scale)) {}

  Outcome run(Progress left) {
    std::optional<Defect> best;
    for (int count = 0, varied = 0, fruitless = 0; count < kMaxAttempts && fruitless < countOf(kVariations); ++count) {
      const Variation& variation = kVariations[varied % kVariations.size()];
      const std::optional<Defect> defect = attempt(variation, left.part(kShareOfAttempt));
      left = left.part(1 - kShareOfAttempt);
      if (!defect) {
        left.advance();
        return {std::nullopt, {}, bluntedCorners(), variation.thicker - 1};
      }
      if (!best || defect->points.size() < best->points.size()) best = defect;
      doubts_.insert(doubts_.end(), defect->points.begin(),
                     defect->points.begin() + std::min(countOf(defect->points), kMaxDoubts));
      if (explained_) continue;
      ++varied;
      fruitless = varied >= kAttemptsBeforeGuessing && bluntNearestMitres(defect->points, index_, joins_, blunted_)
                      ? 0
                      : fruitless + 1;
    }
    const Vec3 point = best->points.front();
    const double thickest = *std::max_element(request_.thickness.begin(), request_.thickness.end());
    const double range = std::max(std::abs(index_.nearest(point, kInfinity).height), thickest);
    return {best, index_.facesNear(point, 1.1 * range), {}};
  }

 private:
  std::optional<Defect> attempt(const Variation& variation, const Progress& progress) {
    Request request = request_;
    for (double& thickness : request.thickness) thickness *= variation.thicker;
    const Tolerances tolerances(scale_, variation.coarseness);
    const InitialOffset offset = buildInitialOffset(index_, request, blunted_, tolerances);
    joins_ = offset.joins;
    progress.advance(0.05);

    std::vector<Trace> traces = traceJoints(index_, request, offset, tolerances);
    std::vector<Trace> crossings = traceIntersections(offset.sheets, traces, seedsOfEdges(index_, request, offset),
                                                      doubts_, tolerances, progress.part(0.25));
    std::move(crossings.begin(), crossings.end(), std::back_inserter(traces));
    const TraceFinder finder(traces);
    Network network = buildNetwork(traces, finder, anchorsOf(traces, offset.sheets, tolerances), tolerances);
    progress.advance(0.1);

    const Wall wall(index_, request, offset, tolerances);
    Wireframe wireframe = classify(std::move(network), traces, finder, wall, part_, request, offset.sheets, tolerances,
                                   progress.part(0.2));
    Openings openings = mend(wireframe, offset.sheets, tolerances);
    std::optional<Defect> defect;
    if (openings.after.empty()) {
      defect = offer(std::move(wireframe), request, offset, tolerances, progress.part(0.4));
      if (!defect) return defect;
      // Mending may have closed over a corner that it should have left open.
      for (Opening& opening : openings.before)
        if (std::any_of(defect->points.begin(), defect->points.end(),
                        [&](const Vec3& p) { return distance(p, opening.point) < kMitreLimit * scale_; }))
          openings.after.push_back(std::move(opening));
    } else {
      defect = {"the offset faces do not close", {}};
      for (const Opening& opening : openings.after) defect->points.push_back(opening.point);
    }
    explained_ = bluntExposures(openings.after, wall, index_, offset, tolerances, blunted_);
    return defect;
  }

  std::optional<Defect> offer(Wireframe wireframe, const Request& request, const InitialOffset& offset,
                              const Tolerances& tolerances, const Progress& progress) const {
    try {
      return accept_(makeBoundary(std::move(wireframe), offset.sheets, offset.patches, tolerances),
                     Leeway(index_, request, offset.joins), progress);
    } catch (const OpenLoop& failure) {
      return Defect{failure.what(), {failure.point}};
    }
  }

  std::vector<Node> anchorsOf(const std::vector<Trace>& traces, const std::vector<Sheet>& sheets,
                              const Tolerances& tolerances) const {
    std::vector<int> vertices;
    for (const Trace& trace : traces)
      if (trace.partEdge >= 0) vertices.insert(vertices.end(), trace.partVertices.begin(), trace.partVertices.end());
    sortUnique(vertices);
    std::vector<Node> anchors;
    anchors.reserve(vertices.size());
    for (const int v : vertices)
      anchors.push_back({part_.vertices[v].point, index_.star(v).slack + tolerances.weld / 2, v});
    for (const Sheet& sheet : sheets)
      for (const Pole& pole : sheet.poles) anchors.push_back({pole.point, tolerances.weld, -1});
    return anchors;
  }

  std::vector<Vec3> bluntedCorners() const {
    std::vector<Vec3> corners;
    for (const int v : blunted_.vertices) corners.push_back(part_.vertices[v].point);
    for (const int e : blunted_.edges)
      corners.push_back(part_.edges[e].curve->point((part_.edges[e].first + part_.edges[e].last) / 2));
    return corners;
  }

  const Part& part_;
  const Request& request_;
  double scale_;
  const Acceptance& accept_;
  PartIndex index_;
  Blunted blunted_;
  // Of the last attempt.
  Joins joins_;
  bool explained_ = false;
  std::vector<Vec3> doubts_;
};

}  // namespace

double scaleOf(const Request& request, double partSize) {
  double scale = partSize / 10;
  for (const double thickness : request.thickness)
    if (thickness > 0) scale = std::min(scale, thickness);
  return scale;
}

Outcome solve(const Part& part, const Request& request, double scale, const Acceptance& accept,
              const Progress& progress) {
  return Solver(part, request, scale, accept).run(progress);
}

}  // namespace scallop::shelling
