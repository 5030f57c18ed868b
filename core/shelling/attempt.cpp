#include "core/shelling/attempt.h"

#include <chrono>
#include <utility>

#include "core/shelling/numbers/solver.h"
#include "core/shelling/traces/intersections.h"
#include "core/shelling/traces/joints.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::solver;

namespace {

class Stopwatch {
 public:
  explicit Stopwatch(StageSeconds& seconds) : seconds_(seconds) {}

  void ended(Stage stage) {
    const Clock::time_point now = Clock::now();
    seconds_[static_cast<int>(stage)] = std::chrono::duration<double>(now - std::exchange(last_, now)).count();
  }

 private:
  using Clock = std::chrono::steady_clock;

  StageSeconds& seconds_;
  Clock::time_point last_ = Clock::now();
};

std::vector<Seed> seedsOfCreases(const std::vector<CreaseSeed>& creases, const InitialOffset& offset) {
  std::vector<Seed> seeds;
  for (const CreaseSeed& crease : creases)
    for (const Patch& patch : offset.patches)
      if (patch.origin == crease.sheet && patch.sheet >= 0 && !patch.surface->analytic())
        seeds.push_back({{patch.sheet, patch.sheet}, crease.uv, crease.point});
  return seeds;
}

}  // namespace

std::unique_ptr<Attempt> makeAttempt(Subject& subject, const Request& request, const Adjustments& adjustments,
                                     const Tolerances& tolerances, Memory& memory, const Acceptance& accept,
                                     const Progress& progress) {
  auto attempt = std::make_unique<Attempt>();
  Stopwatch watch(attempt->seconds);
  const PartIndex& index = subject.index;
  memory.tiles.forgetUnused();
  memory.traces.forgetUnused();
  memory.edges.forgetUnused();
  memory.fitted.faces.forgetUnused();
  memory.fitted.edges.forgetUnused();

  attempt->offset =
      buildInitialOffset(index, request, adjustments, subject.depth, tolerances, subject.joins, memory.tiles);
  const InitialOffset& offset = attempt->offset;
  const Wall& wall = attempt->wall.emplace(index, request, offset, tolerances);
  progress.advance(kShareOfSheets);
  watch.ended(Stage::sheets);

  std::vector<Trace>& traces = attempt->traces;
  traces = traceJoints(index, request, offset, tolerances, memory.traces);
  std::vector<Seed> seeds = seedsOfEdges(index, request, offset);
  append(seeds, seedsOfCreases(adjustments.creases, offset));
  append(traces, traceIntersections(offset.sheets, traces, seeds, adjustments.suspects, tolerances, memory.traces,
                                    progress.part(kShareOfTraces)));
  applyWeldZones(adjustments.weldZones, traces, tolerances);
  watch.ended(Stage::traces);

  const TraceFinder finder(traces);
  std::vector<Node> anchors = anchorsOf(index, traces, offset.sheets, tolerances);
  for (const Vec3& cut : adjustments.cuts) anchors.push_back({cut, tolerances.weld / 2});
  attempt->network = buildNetwork(traces, finder, anchors, tolerances);
  progress.advance(kShareOfNetwork);
  watch.ended(Stage::network);

  const int before = memory.edges.computed();
  attempt->classified = classify(attempt->network, traces, finder, wall, subject.depth, subject.part, request,
                                 offset.sheets, tolerances, memory.edges, progress.part(kShareOfClassification));
  attempt->segmentsClassified = memory.edges.computed() - before;
  watch.ended(Stage::classification);

  attempt->mended = mend(attempt->classified, offset.sheets, tolerances, adjustments.badGuesses);
  watch.ended(Stage::mending);
  std::optional<Defect>& defect = attempt->defect;
  if (!attempt->mended.leftOpen.empty()) {
    defect = {"the offset faces do not close", {}};
    for (const Gap& gap : attempt->mended.leftOpen) defect->faults.push_back(gap.fault);
    if (memory.attemptsWithGaps++ < kAttemptsBeforeLookingOn) return attempt;
  }

  Boundary boundary =
      makeBoundary(attempt->mended.wireframe, offset.sheets, offset.patches, adjustments, tolerances, memory.fitted);
  boundary.isWhole = boundary.isWhole && !defect;
  attempt->hasFaces = true;
  watch.ended(Stage::faces);
  const double reach = kMitreLimit * tolerances.scale;
  if (!boundary.openLoops.empty())
    addLater(defect, Defect::at(Stage::faces, "the edges of a face do not close", boundary.openLoops), reach);
  if (auto ofCheck = accept(boundary, Leeway(index, request, offset), progress.part(kShareOfCheck)))
    addLater(defect, *ofCheck, reach);
  watch.ended(Stage::check);
  return attempt;
}

}  // namespace scallop::shelling
