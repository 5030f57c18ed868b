#include "core/shelling/solver.h"

#include <utility>

#include "core/shelling/effort.h"
#include "core/shelling/numbers/solver.h"
#include "core/shelling/remedies/remedies.h"
#include "core/shelling/remedies/report.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::solver;

namespace {

constexpr const char* kWait = "wait";

bool hasRemedy(const Decision& decision) { return decision.remedy != nullptr; }

struct Step {
  const char* name;
  bool (*apply)(const Scene&, int tries, Spot&);
  bool changesWall;
};

// At each spot, the first that has something to offer is taken. These act on a cause that they have found.
constexpr std::array<Step, 6> kCures{{{"fair_ripples", fairRipples, true},
                                      {"trim_mitres", trimMitres, false},
                                      {"blunt_exposure", bluntExposure, false},
                                      {"cut_long_edges", cutLongEdges, false},
                                      {"mend_otherwise", mendOtherwise, false},
                                      {"open_cusps", openCusps, false}}};
// These are tried where no cause is known.
constexpr std::array<Step, 6> kTrials{{{"search_closer", searchCloser, false},
                                       {"move_seams", moveSeams, false},
                                       {"reweld", reweld, false},
                                       {"thicken_faces", thickenFaces, true},
                                       {"blunt_nearest", bluntNearest, true},
                                       {"cover_with_beads", coverWithBeads, true}}};

template <class Steps>
const char* firstOf(const Steps& steps, const Scene& scene, Spot& spot) {
  for (const Step& step : steps) {
    if ((step.changesWall && scene.request.exact) || !step.apply(scene, spot.tries[step.name], spot)) continue;
    ++spot.tries[step.name];
    return step.name;
  }
  return nullptr;
}

// One cause can open gaps far apart, so a spot without a cure of its own first waits for those of the others.
std::vector<Decision> decide(const Scene& scene, std::vector<Spot>& spots) {
  std::vector<Spot*> failed;
  std::vector<Decision> decisions;
  for (Spot& spot : spots) {
    if (spot.faults.empty()) continue;
    spot.onTrial = {};
    examine(scene, spot);
    failed.push_back(&spot);
    decisions.push_back({spot.faults, firstOf(kCures, scene, spot)});
  }
  const bool cures = std::any_of(decisions.begin(), decisions.end(), hasRemedy);
  for (int i = 0; i < countOf(failed); ++i) {
    if (hasRemedy(decisions[i])) continue;
    const bool waits = cures && failed[i]->tries[kWait]++ < kMostWaits;
    decisions[i].remedy = waits ? kWait : firstOf(kTrials, scene, *failed[i]);
  }
  return decisions;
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
  Effort effort;
  for (int hopeless = 0; !effort.isSpent() && hopeless <= kMostAttemptsWithoutHope;) {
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

    effort.add(*attempt);
    const Scene scene{subject->index, request, tolerances, *attempt, adjustments, ripples, effort.isShort()};
    Defect defect = *attempt->defect;
    assignFaults(std::exchange(defect.faults, {}), scale, spots);
    const std::vector<Decision> decisions = decide(scene, spots);
    for (const Decision& decision : decisions) append(defect.faults, decision.faults);
    if (observe) observe(*attempt, decisions);
    if (!refusal.defect || defect.faults.size() < refusal.defect->faults.size())
      refusal = {defect, scene.facesBeside(defect.first().point), {}};
    if (std::none_of(decisions.begin(), decisions.end(), hasRemedy)) break;
    hopeless = std::all_of(decisions.begin(), decisions.end(), hasRemedy) ? 0 : hopeless + 1;
  }
  return refusal;
}

}  // namespace scallop::shelling
