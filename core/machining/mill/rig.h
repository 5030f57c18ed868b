// One tool in the spindle: its sizes and feeds, and where it may go.
#pragma once

#include "core/machining/mill/job.h"
#include "core/machining/verify/tool_on_part.h"

namespace scallop::milling {

class Rig {
 public:
  Rig(const Tool& tool, const Work& work);

  const Work& work() const { return work_; }
  const Job& job() const { return work_.job; }
  stock::StockModel& stock() const { return work_.stock; }
  const Tool& tool() const { return tool_; }
  const stock::Cutter& cutter() const { return cutter_; }
  const Feeds& feeds() const { return feeds_; }
  double radius() const { return cutter_.radius; }
  double diameter() const { return tool_.diameter; }
  double rampFeed() const;
  // The depth of a slot that does not overload it.
  double stepdown() const;
  // The highest stock that it may meet, above its tip.
  double deepestCut() const;

  // Whether it stays off the part, and off the stock to leave. A bull nose counts as flat.
  bool clearsPart(const Vec3& from, const Vec3& to) const;
  bool clearsPart(const toolpath::Pass& pass) const;
  bool clearsHolder(const stock::Step& step) const;
  // A height at which tool and holder are certain to meet no stock between two points.
  double clearHeight(Vec2 from, Vec2 to) const;
  bool meetsStock(const Vec3& from, const Vec3& to) const;
  // Where it meets the stock if it is lowered here.
  double touchHeight(Vec2 p) const;

  // The first place at which a path of this tool reaches into the part by more than its share of the tolerance.
  std::optional<Failure> gougeIn(const ToolPath& path, const Progress& progress) const;

 private:
  Work work_;
  Tool tool_;
  stock::Cutter cutter_, holder_;  // the holder is grown by the room that it needs
  Feeds feeds_;
  verifying::ToolOnPart guard_;  // grown by the stock to leave
};

}  // namespace scallop::milling
