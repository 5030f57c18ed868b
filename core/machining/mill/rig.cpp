#include "core/machining/mill/rig.h"

#include <fmt/core.h>

#include "core/machining/envelope/path_clearance.h"
#include "core/machining/pocket/gouge_check.h"
#include "core/machining/toolpath/path_builder.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using stock::Step;

// In diameters. A slot this deep is well within the most that the tool may meet.
constexpr double kFlatStepdown = 0.5, kBallStepdown = 0.22;
// In diameters. A taller cut, however thin, would chatter.
constexpr double kDeepestCut = 3;
// Of the flutes' length.
constexpr double kUsableFlute = 0.95;
constexpr double kRampFeedShare = 0.5;
// In millimetres, between a holder and the stock.
constexpr double kHolderGap = 0.5;
// Of the tolerance: how far a move that we add to a strategy's own may reach into the mesh.
constexpr double kLinkShare = 0.55;

Tool guardFor(const Tool& tool, double leave) {
  return {tool.shape == ToolShape::bull ? ToolShape::flat : tool.shape, tool.diameter + 2 * leave};
}

}  // namespace

Rig::Rig(const Tool& tool, const Work& work)
    : work_(work),
      tool_(tool),
      cutter_(stock::Cutter::of(tool)),
      holder_(stock::Cutter::holderOf(tool).shrunk(-kHolderGap)),
      feeds_(toolpath::feedsOf(tool, work.job.options.feeds)),
      guard_(guardFor(tool, work.job.options.leave), work.part, kMeshShare * work.job.options.tolerance) {}

double Rig::rampFeed() const { return std::max(feeds_.plungeFeed(), kRampFeedShare * feeds_.cut); }

double Rig::stepdown() const {
  const double share = tool_.shape == ToolShape::ball ? kBallStepdown : kFlatStepdown;
  return std::min({share * diameter(), job().stepdown, kUsableFlute * deepestCut()});
}

double Rig::deepestCut() const {
  return std::min(kDeepestCut * diameter(), tool_.fluteLength > 0 ? kUsableFlute * tool_.fluteLength : kInfinity);
}

bool Rig::clearsPart(const Vec3& from, const Vec3& to) const {
  const Vec3 down{0, 0, job().options.leave};
  return guard_.clears({from - down, to - down}, kLinkShare * job().options.tolerance);
}

bool Rig::clearsPart(const toolpath::Pass& pass) const {
  const toolpath::Polyline points = pass.sampled(toolpath::kCheckShare * job().options.tolerance);
  for (size_t i = 1; i < points.size(); ++i)
    if (!clearsPart(points[i - 1], points[i])) return false;
  return true;
}

bool Rig::clearsHolder(const Step& step) const { return tool_.holderDiameter == 0 || stock().isClear(holder_, step); }

double Rig::clearHeight(Vec2 from, Vec2 to) const {
  const Step step = Step::between(lifted(from), lifted(to));
  const double height = stock().clearHeight(cutter_, step);
  return tool_.holderDiameter > 0 ? std::max(height, stock().clearHeight(holder_, step)) : height;
}

bool Rig::meetsStock(const Vec3& from, const Vec3& to) const {
  return stock().meets(cutter_, Step::between(from, to), stock::Worth::anyOver(stock().slack()));
}

double Rig::touchHeight(Vec2 p) const { return stock().touchHeight(cutter_, Step::between(lifted(p), lifted(p))); }

std::optional<Failure> Rig::gougeIn(const ToolPath& path, const Progress& progress) const {
  const auto gouge = [&](int face, const Vec3& point) {
    return Failure{FailureCode::checkFailed,
                   fmt::format("{} would cut into the part", nameOf(tool_)),
                   {face},
                   toolpath::coordinatesOf(point)};
  };
  const double tolerance = job().options.tolerance, allowed = (kIntrusionShare + toolpath::kCheckShare) * tolerance;
  if (tool_.shape == ToolShape::ball) {
    const BallEnvelope::Intrusion worst =
        deepestOnPath(guard_.envelope(), path, allowed, toolpath::kCheckShare * tolerance, progress);
    return worst.triangle < 0 ? std::nullopt : std::optional(gouge(work_.part[worst.triangle].face, worst.point));
  }
  if (tool_.shape == ToolShape::drill) {
    for (int i = 0; i < countOf(path.moves); ++i) {
      const BallEnvelope::Intrusion worst = guard_.intrusionOf(
          {toolpath::startOf(path, i), toolpath::vecOf(path.moves[i].to)}, allowed + job().options.leave);
      if (worst.triangle >= 0) return gouge(work_.part[worst.triangle].face, worst.point);
    }
    return std::nullopt;
  }
  pocketing::Job asFlat;
  asFlat.options = job().options;
  asFlat.options.tool = tool_;
  const std::optional<pocketing::Gouge> first = pocketing::firstGouge(path, work_.part, asFlat, progress);
  return first ? std::optional(gouge(first->face, first->tip)) : std::nullopt;
}

}  // namespace scallop::milling
