#include "core/shelling/solver.h"

#include <utility>

#include "core/shelling/effort.h"
#include "core/shelling/input/even_edges.h"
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
constexpr std::array<Step, 11> kCures{{{"drop_collapsed", dropCollapsed, false},
                                       {"close_slivers", closeWiderSlivers, false},
                                       {"trim_mitres", trimMitres, false},
                                       {"round_unmet_mitres", roundUnmetMitres, false},
                                       {"fill_gaps", fillGaps, false},
                                       {"fair_ripples", fairRipples, true},
                                       {"blunt_exposure", bluntExposure, false},
                                       {"cut_long_edges", cutLongEdges, false},
                                       {"mend_otherwise", mendOtherwise, false},
                                       {"seek_creases", seekCreases, false},
                                       {"open_cusps", openCusps, false}}};
// These are tried where no cause is known.
constexpr std::array<Step, 9> kTrials{{{"loosen_edges", loosenEdges, false},
                                       {"search_closer", searchCloser, false},
                                       {"move_seams", moveSeams, false},
                                       {"reweld", reweld, false},
                                       {"drop_infills", dropInfills, false},
                                       {"thicken_faces", thickenFaces, true},
                                       {"blunt_nearest", bluntNearest, true},
                                       {"blunt_around", bluntAround, true},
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

class Solver {
 public:
  Solver(const Part& part, const Request& request, double scale, const Acceptance& accept, const Observer& observe,
         const Progress& progress)
      : part_(part),
        request_(request),
        tolerances_(scale),
        accept_(accept),
        observe_(observe),
        left_(progress),
        ripples_(part, request, kHighestRipple * scale) {}

  Outcome run() {
    std::optional<std::vector<Spot>> usable;  // as they were when a result had only a minor defect
    for (int hopeless = 0, polishings = 0; !effort_.isSpent() && hopeless <= kMostAttemptsWithoutHope;) {
      const std::unique_ptr<Attempt> attempt = nextAttempt();
      if (!attempt->defect) return accepted(*attempt);
      if (attempt->defect->isMinor && !usable) usable = spots_;
      const std::vector<Decision> decisions = decideAfter(*attempt);
      if (std::none_of(decisions.begin(), decisions.end(), hasRemedy)) break;
      if (usable && ++polishings > (effort_.isShort() ? 1 : kMostAttemptsToPolish)) break;
      hopeless = std::all_of(decisions.begin(), decisions.end(), hasRemedy) ? 0 : hopeless + 1;
    }
    if (!usable) return refusal_;
    spots_ = std::move(*usable);
    const std::unique_ptr<Attempt> attempt = nextAttempt();
    return !attempt->defect || attempt->defect->isMinor ? accepted(*attempt) : refusal_;
  }

 private:
  std::unique_ptr<Attempt> nextAttempt() {
    const std::set<int> fairedBefore = std::exchange(adjustments_, adjustmentsOf(spots_)).fairedFaces;
    if (!subject_ || fairedBefore != adjustments_.fairedFaces)
      subject_.emplace(ripples_.partWith(adjustments_.fairedFaces), request_, tolerances_);
    const Progress share = left_.part(kShareOfAttempt);
    left_ = left_.part(1 - kShareOfAttempt);
    return makeAttempt(*subject_, request_, adjustments_, tolerances_, memory_, accept_, share);
  }

  Outcome accepted(const Attempt& attempt) const {
    if (observe_) observe_(attempt, {});
    left_.advance();
    return {std::nullopt, {}, remediesOf(spots_, part_, request_, tolerances_.scale)};
  }

  std::vector<Decision> decideAfter(const Attempt& attempt) {
    effort_.add(attempt);
    const Scene scene{subject_->index, request_, tolerances_, attempt, adjustments_, ripples_, effort_.isShort()};
    Defect defect = *attempt.defect;
    assignFaults(std::exchange(defect.faults, {}), tolerances_.scale, spots_);
    std::vector<Decision> decisions = decide(scene, spots_);
    for (const Decision& decision : decisions) append(defect.faults, decision.faults);
    if (observe_) observe_(attempt, decisions);
    if (!refusal_.defect || defect.faults.size() < refusal_.defect->faults.size())
      refusal_ = {defect, scene.facesBeside(defect.first().point), {}};
    return decisions;
  }

  const Part& part_;
  const Request& request_;
  Tolerances tolerances_;
  const Acceptance& accept_;
  const Observer& observe_;
  Progress left_;
  Ripples ripples_;
  std::optional<Subject> subject_;
  Memory memory_;
  std::vector<Spot> spots_;
  Adjustments adjustments_;  // of the last attempt
  Effort effort_;
  Outcome refusal_;
};

}  // namespace

double scaleOf(const Request& request, double partSize) {
  double scale = partSize / kLeastWallsInPart;
  for (const double thickness : request.thickness)
    if (thickness > 0) scale = std::min(scale, thickness);
  return scale;
}

Outcome solve(const Part& part, const Request& request, double scale, const Acceptance& accept, const Observer& observe,
              const Progress& progress) {
  const Part even = withEvenEdges(part, request, Tolerances(scale));
  return Solver(even, request, scale, accept, observe, progress).run();
}

}  // namespace scallop::shelling
