#include "core/shelling/solver.h"

#include <utility>

#include "core/shelling/numbers/solver.h"
#include "core/shelling/remedies/remedies.h"
#include "core/shelling/remedies/report.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::solver;

namespace {

struct Step {
  const char* name;
  bool (*apply)(const Scene&, int tries, Spot&);
  bool changesWall;
};

// At each spot, the first that has something to offer is taken.
constexpr std::array<Step, 8> kRemedies{{{"fair_ripples", fairRipples, true},
                                         {"blunt_exposure", bluntExposure, false},
                                         {"search_closer", searchCloser, false},
                                         {"move_seams", moveSeams, false},
                                         {"reweld", reweld, false},
                                         {"thicken_faces", thickenFaces, true},
                                         {"blunt_nearest", bluntNearest, true},
                                         {"cover_with_beads", coverWithBeads, true}}};

Decision decide(const Scene& scene, Spot& spot) {
  spot.onTrial = {};
  for (const Step& step : kRemedies) {
    if (step.changesWall && scene.request.exact) continue;
    if (!step.apply(scene, spot.tries[step.name], spot)) continue;
    ++spot.tries[step.name];
    return {spot.faults, step.name};
  }
  return {spot.faults, nullptr};
}

Adjustments adjustmentsOf(const std::vector<Spot>& spots) {
  Adjustments all;
  for (const Spot& spot : spots) {
    all.add(spot.kept);
    all.add(spot.onTrial);
  }
  return all;
}

}  // namespace

double scaleOf(const Request& request, double partSize) {
  double scale = partSize / kLeastWallsInPart;
  for (const double thickness : request.thickness)
    if (thickness > 0) scale = std::min(scale, thickness);
  return scale;
}

Outcome solve(const Part& part, const Request& request, double scale, const Acceptance& accept, const Observer& observe,
              const Progress& progress) {
  const Tolerances tolerances(scale);
  Ripples ripples(part, request, kHighestRipple * scale);
  std::optional<Subject> subject;
  std::set<int> fairedFaces;
  Memory memory;
  std::vector<Spot> spots;
  Outcome refusal;
  Progress left = progress;
  for (int count = 0; count < kMostAttempts; ++count) {
    const Adjustments adjustments = adjustmentsOf(spots);
    if (!subject || fairedFaces != adjustments.fairedFaces) {
      fairedFaces = adjustments.fairedFaces;
      subject.emplace(ripples.partWith(fairedFaces), request, tolerances);
    }
    const std::unique_ptr<Attempt> attempt =
        makeAttempt(*subject, request, adjustments, tolerances, memory, accept, left.part(kShareOfAttempt));
    left = left.part(1 - kShareOfAttempt);
    if (!attempt->defect) {
      if (observe) observe(*attempt, {});
      left.advance();
      return {std::nullopt, {}, remediesOf(spots, part, request, scale)};
    }

    const Scene scene{subject->index, request, tolerances, *attempt, adjustments, ripples};
    Defect defect = *attempt->defect;
    assignFaults(std::exchange(defect.faults, {}), scale, spots);
    std::vector<Decision> decisions;
    for (Spot& spot : spots) {
      if (spot.faults.empty()) continue;
      decisions.push_back(decide(scene, spot));
      append(defect.faults, spot.faults);
    }
    if (observe) observe(*attempt, decisions);
    if (!refusal.defect || defect.faults.size() < refusal.defect->faults.size())
      refusal = {defect, scene.facesBeside(defect.first().point), {}};
    if (std::none_of(decisions.begin(), decisions.end(), [](const Decision& d) { return d.remedy != nullptr; })) break;
  }
  return refusal;
}

}  // namespace scallop::shelling
