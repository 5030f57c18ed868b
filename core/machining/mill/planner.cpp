#include "core/machining/mill/planner.h"

#include "core/machining/mill/drilling.h"
#include "core/machining/mill/ground.h"
#include "core/machining/mill/levels.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using toolpath::Reversal;

// In diameters: the skin that roughing leaves for finishing. It is at most so many millimetres.
constexpr double kAllowance = 0.025, kGreatestAllowance = 0.5;
// In diameters. If the tolerance asks for a thicker skin, roughing leaves none.
constexpr double kThickestSkin = 0.1;
// In diameters of the ball that finishes, or else of the tool itself: steps on a slope that are thinner stay for that.
constexpr double kStepsLeftOnSlopes = 0.2;

class Planner {
 public:
  Planner(const Work& work, const stock::TopView& view, const Contours& contours)
      : work_(work),
        job_(work.job),
        view_(view),
        contours_(contours),
        endMills_(job_.endMills()),
        balls_(job_.toolsOf({ToolShape::ball})),
        top_(work.stock.box().high.z) {
    if (!job_.toolsOf({ToolShape::drill}).empty()) holes_ = holesOf(work.part, job_.options.tolerance);
  }

  Plan plan(const Progress& progress) {
    const double share = 1.0 / std::max(1, countOf(endMills_) + countOf(balls_));
    for (int i = 0; i < countOf(endMills_) && !plan_.failure; ++i) useEndMill(i, progress.part(share));
    // A hole that was too deep for its drill from the top of the stock may be within reach now.
    drill(progress);
    for (int i = 0; i < countOf(balls_) && !plan_.failure; ++i) useBall(i, progress.part(share));
    return std::move(plan_);
  }

 private:
  double slack() const { return work_.stock.slack(); }

  double allowanceFor(const Tool& tool) const {
    const double allowance = std::max(thinnestSkin(job_), std::min(kAllowance * tool.diameter, kGreatestAllowance));
    return allowance <= kThickestSkin * tool.diameter ? allowance : 0;
  }

  // Unless the user chose a direction, only walls are worth the way back for a climbing cut.
  Reversal reversalOr(Reversal usual) const {
    if (!job_.options.direction) return usual;
    return job_.options.direction == CutDirection::zigzag ? Reversal::allowed : Reversal::forbidden;
  }

  template <class Cut>
  void addStage(const Rig& rig, const char* name, const Progress& progress, Cut cut) {
    Pilot pilot(rig, name);
    cut(pilot, progress.part(0.9));
    pilot.finishInto(plan_, progress.part(0.1));
  }

  void drill(const Progress& progress) { drillHoles(work_, holes_, std::nullopt, plan_, progress.part(0)); }

  void roughWith(const Rig& rig, bool isFirst, const CutRules& rules, const Progress& progress) {
    pocketing::Job levels = levelJobFor(rig, allowanceFor(rig.tool()));
    if (isFirst) {
      addStage(rig, "face", progress.part(0.1),
               [&](Pilot& pilot, const Progress& own) { top_ = face(pilot, levels, rules, own); });
      drill(progress);
    }
    levels.stock.high.z = top_;
    addStage(rig, isFirst ? "rough" : "rest", progress.part(isFirst ? 0.9 : 1),
             [&](Pilot& pilot, const Progress& own) { rough(pilot, levels, rules, own); });
  }

  void useEndMill(int index, const Progress& progress) {
    const Rig rig(endMills_[index], work_);
    const bool isFirst = index == 0, isLast = index + 1 == countOf(endMills_);
    const double steps =
        kStepsLeftOnSlopes * (balls_.empty() ? rig.radius() : std::min(rig.diameter(), balls_.front().diameter));
    roughWith(rig, isFirst, {{slack(), isFirst ? slack() : steps, false, true}, reversalOr(Reversal::allowed), isLast},
              progress.part(0.6));
    const CutRules finishing{{slack(), kInfinity, false, true}, reversalOr(Reversal::forbidden), isLast};
    addStage(rig, "floors and walls", progress.part(0.4),
             [&](Pilot& pilot, const Progress& own) { finishFloorsAndWalls(pilot, finishing, own); });
  }

  void useBall(int index, const Progress& progress) {
    const Rig rig(balls_[index], work_);
    const bool isFirst = index == 0 && endMills_.empty();
    const double steps = isFirst ? slack() : kStepsLeftOnSlopes * rig.diameter();
    roughWith(rig, isFirst, {{steps, steps}, reversalOr(Reversal::allowed)}, progress.part(0.2));

    // A later ball leaves alone the cusps of the one before it.
    const double cusp = index == 0 ? slack() : job_.scallop + slack();
    const CutRules rules{{cusp, cusp, false, false, index == 0}, reversalOr(Reversal::allowed)};
    FaceGroups faces = groupFaces(work_, view_);
    addStage(rig, "steep slopes", progress.part(0.4), [&](Pilot& pilot, const Progress& own) {
      if (faces.steep.empty()) return;
      if (const auto passes = contours_(rig.tool(), faces.steep, own.part(0.7)))
        return pilot.cut(*passes, rules, own.part(0.3));
      append(faces.gentle, faces.steep);
      sortUnique(faces.gentle);
    });
    addStage(rig, "gentle slopes", progress.part(0.4), [&](Pilot& pilot, const Progress& own) {
      pilot.cut(rasterPasses(rig, faces.gentle, faces.along, own.part(0.7)), rules, own.part(0.3));
    });
    // The stock itself says whether those two have missed anything.
    addStage(rig, "touch-up", progress.part(0), [&](Pilot& pilot, const Progress& own) {
      const double finished = job_.scallop + slack();
      const std::vector<int> missed = unfinishedFaces(rig, view_, finished + slack());
      pilot.cut(rasterPasses(rig, missed, leftOf(faces.along), own), {{finished, finished}, rules.reversal}, own);
    });
  }

  const Work& work_;
  const Job& job_;
  const stock::TopView& view_;
  const Contours& contours_;
  std::vector<Tool> endMills_, balls_;
  std::vector<Hole> holes_;  // that are not drilled yet
  double top_;               // of the stock, once it is faced
  Plan plan_;
};

}  // namespace

Plan planPart(const Work& work, const stock::TopView& view, const Contours& contours, const Progress& progress) {
  return Planner(work, view, contours).plan(progress);
}

}  // namespace scallop::milling
