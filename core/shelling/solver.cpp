#include "core/shelling/solver.h"

#include "core/shelling/classification/classification.h"
#include "core/shelling/mending/mending.h"
#include "core/shelling/remedies/exposure.h"
#include "core/shelling/traces/intersections.h"
#include "core/shelling/traces/joints.h"
#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

// Exact coincidences, such as a wall that just touches another, are broken by a slightly thicker wall.
struct Variation {
  double thicker, coarseness;
};
constexpr std::array<Variation, 4> kVariations{{{1, 1}, {1.0003, 1}, {1.001, 8}, {1.004, 0.25}}};
constexpr int kMaxAttempts = 12, kMaxAttemptsWithBeads = 10;
// Free-form sheets are most of the work. After this many in all attempts, beads come before more variations.
constexpr int kFreeFormBudget = 250;
constexpr int kAttemptsBeforeGuessing = 2;
constexpr int kMaxDoubts = 50;
// Of the progress that is left, since nothing tells how many attempts there will be.
constexpr double kShareOfAttempt = 0.7;

class Solver {
 public:
  // Makes the first attempt.
  Solver(const Part& part, const Request& request, double scale, const Acceptance& accept, Progress progress)
      : part_(part),
        request_(request),
        scale_(scale),
        accept_(accept),
        progress_(std::move(progress)),
        index_(part, request, Tolerances(scale)) {
    closes();
  }

  // Makes as many more as are needed.
  Outcome finish() {
    if (failures_.empty() || closesWithJoins() || closesWithBeads()) {
      progress_.advance();
      return {std::nullopt, {}, bluntedCorners(), beads_, {}, variation_.thicker - 1};
    }
    const Defect& best = leastFaulty().defect;
    return {best, facesBeside(best.points.front()), {}, {}, {}};
  }

  std::vector<int> facesBesideFaults() const {
    std::vector<int> faces;
    for (const Vec3& p : doubts_) append(faces, facesBeside(p));
    sortUnique(faces);
    return faces;
  }

  const Progress& progressLeft() const { return progress_; }

 private:
  struct Failed {
    Defect defect;
    Variation variation;
    Blunted blunted;
    std::vector<Vec3> doubts;
    bool explained = false;
  };

  const Failed& leastFaulty() const {
    return *std::min_element(failures_.begin(), failures_.end(), [](const Failed& a, const Failed& b) {
      return a.defect.points.size() < b.defect.points.size();
    });
  }

  std::vector<int> facesBeside(const Vec3& p) const {
    const double thickest = *std::max_element(request_.thickness.begin(), request_.thickness.end());
    return index_.facesNear(p, 1.1 * std::max(std::abs(index_.nearest(p, kInfinity).height), thickest));
  }

  bool closesWithJoins() {
    for (int varied = 0, fruitless = 0;;) {
      if (!explained_) {
        if (varied > 0 && freeFormSheets_ > kFreeFormBudget) return false;
        const bool guessed = ++varied >= kAttemptsBeforeGuessing &&
                             bluntNearestMitres(failures_.back().defect.points, index_, joins_, blunted_);
        fruitless = guessed ? 0 : fruitless + 1;
      }
      if (countOf(failures_) == kMaxAttempts || fruitless == countOf(kVariations)) return false;
      variation_ = kVariations[varied % kVariations.size()];
      if (closes()) return true;
    }
  }

  // It goes back to the attempt that is nearest to what was asked for, among those whose faults beads can cover.
  bool closesWithBeads() {
    const auto cover = [&](const Defect& defect) {
      return defect.isLocal && coverWithBeads(defect.points, index_, request_, scale_, beads_);
    };
    auto start = failures_.begin();
    while (start != failures_.end() && (start->explained || !cover(start->defect))) ++start;
    if (start == failures_.end()) return false;
    variation_ = start->variation;
    blunted_ = start->blunted;
    doubts_ = start->doubts;
    for (int count = 0; count < kMaxAttemptsWithBeads; ++count) {
      if (closes()) return true;
      if (!explained_ && !cover(failures_.back().defect)) break;
    }
    return false;
  }

  bool closes() {
    Blunted before = blunted_;
    const std::optional<Defect> defect = attempt(variation_, progress_.part(kShareOfAttempt));
    progress_ = progress_.part(1 - kShareOfAttempt);
    if (!defect) return true;
    failures_.push_back({*defect, variation_, std::move(before), doubts_, explained_});
    doubts_.insert(doubts_.end(), defect->points.begin(),
                   defect->points.begin() + std::min(countOf(defect->points), kMaxDoubts));
    return false;
  }

  std::optional<Defect> attempt(const Variation& variation, const Progress& progress) {
    Request request = request_;
    for (double& thickness : request.thickness) thickness *= variation.thicker;
    const Tolerances tolerances(scale_, variation.coarseness);
    const InitialOffset offset = buildInitialOffset(index_, request, blunted_, beads_, tolerances);
    joins_ = offset.joins;
    for (const Sheet& sheet : offset.sheets) freeFormSheets_ += sheet.surface->analytic() ? 0 : 1;
    progress.advance(0.05);

    std::vector<Trace> traces = traceJoints(index_, request, offset, tolerances);
    append(traces, traceIntersections(offset.sheets, traces, seedsOfEdges(index_, request, offset), doubts_, tolerances,
                                      progress.part(0.25)));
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
      std::optional<Defect> defect =
          accept_(makeBoundary(std::move(wireframe), offset.sheets, offset.patches, tolerances),
                  Leeway(index_, request, offset), progress);
      if (defect) defect->failedCheck = true;
      return defect;
    } catch (const OpenLoop& failure) {
      return Defect{failure.what(), failure.points};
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
  Progress progress_;  // what is left of it
  PartIndex index_;
  Variation variation_ = kVariations.front();
  Blunted blunted_;
  std::vector<Bead> beads_;
  // Of the last attempt.
  Joins joins_;
  bool explained_ = false;
  // Of all attempts.
  int freeFormSheets_ = 0;
  std::vector<Vec3> doubts_;
  std::vector<Failed> failures_;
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
  Solver solver(part, request, scale, accept, progress);
  const std::vector<int> suspects = solver.facesBesideFaults();
  if (suspects.empty()) return solver.finish();
  Part fair = part;
  std::vector<int> faired = fairRipples(fair, suspects, request, kHighestRipple * scale);
  if (faired.empty()) return solver.finish();

  // A face with ripples is beside a fault, so it starts afresh with all such faces faired.
  std::vector<int> others;
  for (int f = 0; f < countOf(part.faces); ++f)
    if (!holds(suspects, f)) others.push_back(f);
  append(faired, fairRipples(fair, std::move(others), request, kHighestRipple * scale));
  sortUnique(faired);
  Outcome outcome = Solver(fair, request, scale, accept, solver.progressLeft()).finish();
  if (!outcome.defect) outcome.fairedFaces = std::move(faired);
  return outcome;
}

}  // namespace scallop::shelling
