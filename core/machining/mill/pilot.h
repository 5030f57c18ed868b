// Turns a strategy's passes into a tool path that suits the stock. A strategy knows only the part: its passes must be
// clear of that, and in an order that would do on whole stock. The pilot leaves out what cuts air or would hit the
// holder, finds the ways in, and repeats a pass higher up first wherever the tool would be overloaded.
#pragma once

#include <functional>

#include "core/machining/mill/plan.h"
#include "core/machining/mill/recorder.h"
#include "core/machining/toolpath/ordering.h"

namespace scallop::milling {

struct CutRules {
  stock::Worth worth;
  toolpath::Reversal reversal = toolpath::Reversal::forbidden;
  // Whether to enter where there is no room to ramp. A smaller tool does that better.
  bool mayPlunge = true;
  // The corners of a level way, after the first point, that is clear of the part and may run through stock.
  std::function<std::optional<std::vector<Vec2>>(const Vec3&, Vec2)> wayAcross = {};
};

class Pilot {
 public:
  Pilot(const Rig& rig, std::string name) : rig_(rig), recorder_(rig, std::move(name)) {}

  const Rig& rig() const { return rig_; }
  Recorder& recorder() { return recorder_; }

  void cut(const std::vector<toolpath::Pass>& passes, const CutRules& rules, const Progress& progress);

  int cutCount() const { return cutCount_; }
  // Adds the path to the plan, and warnings of steep entries and of what had to be left.
  void finishInto(Plan& plan, const Progress& progress);

 private:
  // `zone` limits where it cuts, and `nesting` counts the overloaded passes that this one is to relieve.
  void cutOne(const toolpath::Pass& pass, const CutRules& rules, const std::optional<Box2>& zone, int nesting);
  // At the tool's own level, and through stock if need be.
  std::optional<Route> stayDown(const Vec3& to, const CutRules& rules) const;
  // Nothing if the pass cannot be entered.
  std::optional<Verdict> attempt(const toolpath::Pass& pass, const CutRules& rules);

  const Rig& rig_;
  Recorder recorder_;
  int cutCount_ = 0;
  std::optional<Vec3> steepEntry_, heldByHolder_, tooHeavy_;  // the first of each
};

}  // namespace scallop::milling
