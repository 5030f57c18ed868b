#include "core/machining/mill/pilot.h"

#include <fmt/core.h>

#include "core/machining/mill/entry.h"
#include "core/machining/mill/sequence.h"
#include "core/machining/mill/travel.h"
#include "core/machining/mill/trimming.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using toolpath::Pass;

// How often a pass is relieved, and how deep such reliefs nest, before its stock is left standing.
constexpr int kMostReliefs = 4, kDeepestNesting = 3;
// Levels are this much closer than the overload alone asks for, as the stock is uneven.
constexpr double kReliefMargin = 1.15;
constexpr int kPassesPerTask = 16;

// A ball cuts at its tip, and needs no ramp for a shallow start.
bool canSinkIn(const Rig& rig, const Pass& pass) {
  return rig.cutter().isBall() && rig.touchHeight(flat(pass.start)) - pass.start.z <= rig.radius() / 2;
}

std::string placeOf(const Vec3& p) { return fmt::format("X {:.6g} Y {:.6g} Z {:.6g}", p.x, p.y, p.z); }

}  // namespace

void Pilot::cut(const std::vector<Pass>& passes, const CutRules& rules, const Progress& progress) {
  const auto useOf = [&](const stock::Step& step) {
    return rig_.stock().meets(rig_.cutter(), step, rules.worth) ? Use::cuts : Use::idle;
  };
  std::vector<Pass> pieces =
      joined(progress.part(0.3).mapRuns(countOf(passes), kPassesPerTask, [&](int first, int end) {
        std::vector<Pass> some;
        for (int i = first; i < end; ++i) append(some, trimmed(rig_, passes[i], useOf));
        return some;
      }));
  const int count = countOf(pieces);
  for (Sequence sequence(rig_, std::move(pieces), rules.reversal); !sequence.isDone();) {
    cutOne(sequence.takeNext(recorder_.isEmpty() ? std::nullopt : std::optional(recorder_.position({}))), rules,
           std::nullopt, 0);
    progress.advance(0.7 / count);
  }
}

void Pilot::cutOne(const Pass& pass, const CutRules& rules, const std::optional<Box2>& zone, int nesting) {
  const auto useOf = [&](const stock::Step& step) {
    const bool isInZone = !zone || zone->contains(flat(step.from));
    const bool cuts = isInZone && rig_.stock().meets(rig_.cutter(), step, rules.worth);
    if (rig_.clearsHolder(step)) return cuts ? Use::cuts : Use::idle;
    if (cuts && !heldByHolder_) heldByHolder_ = step.from;
    return Use::forbidden;
  };
  const Pass entered = recorder_.isEmpty() ? pass : enteredNear(pass, recorder_.position({}), rules.reversal);
  for (const Pass& piece : trimmed(rig_, entered, useOf)) {
    for (int relief = 0;; ++relief) {
      const std::optional<Verdict> verdict =
          attempt(enteredNear(piece, recorder_.position(piece.start), rules.reversal), rules);
      if (!verdict || verdict->isGood()) break;
      if (verdict->holderHits || relief == kMostReliefs || nesting == kDeepestNesting) {
        std::optional<Vec3>& first = verdict->holderHits ? heldByHolder_ : tooHeavy_;
        if (!first && nesting == 0) first = piece.start;
        break;
      }
      // The shank is as wide as the cutter, so a pass that is raised stays clear of the part.
      const CutRules higher{stock::Worth::anyOver(rig_.stock().slack()), rules.reversal, rules.mayPlunge};
      // A plunge meets only what is just under it, however much stands above its end.
      const bool isPlunge = piece.length() < rig_.diameter();
      const double buried = isPlunge ? rig_.touchHeight(flat(piece.start)) - piece.start.z : 0,
                   depth = std::max(verdict->depth, buried);
      // Each further relief halves the steps, as the last ones did not split the stock where it mattered.
      const int levels =
          (1 << relief) *
          static_cast<int>(std::ceil(std::max(verdict->excess * kReliefMargin, buried / rig_.stepdown())));
      for (int level = levels - 1; level > 0; --level)
        cutOne(piece.raised(depth * level / levels), higher, verdict->trouble.grown(2 * rig_.diameter()), nesting + 1);
    }
  }
}

std::optional<Route> Pilot::stayDown(const Vec3& to, const CutRules& rules) const {
  const Vec3 from = recorder_.position(to);
  if (std::abs(from.z - to.z) > rig_.stock().slack()) return std::nullopt;
  if (isShortLink(rig_, from, to)) {
    if (std::optional<Route> straight = link(rig_, from, to)) return straight;
  }
  const std::optional<std::vector<Vec2>> way = rules.wayAcross ? rules.wayAcross(from, flat(to)) : std::nullopt;
  if (!way) return std::nullopt;
  Route route{from};
  for (const Vec2 corner : *way) route.lineTo(atHeight(corner, from.z), MoveKind::link);
  route.lineTo(to, MoveKind::plunge);
  return route;
}

std::optional<Verdict> Pilot::attempt(const Pass& pass, const CutRules& rules) {
  Entry entry{{pass.start}};
  entry.route.follow(pass, MoveKind::cut);
  const auto succeeded = [&](const Verdict& verdict) {
    cutCount_ += verdict.isGood() ? 1 : 0;
    if (verdict.isGood() && entry.isSteep && !steepEntry_) steepEntry_ = pass.start;
    return verdict.isGood();
  };
  if (isLevel(pass) && rig_.meetsStock(pass.start, pass.start) && !canSinkIn(rig_, pass)) {
    if (const std::optional<Route> across = stayDown(pass.start, rules)) {
      if (const Verdict verdict = recorder_.attempt(across->then(entry.route)); succeeded(verdict)) return verdict;
    }
    if (const std::optional<Vec3> spot = freeSpotBeside(rig_, pass.start)) {
      Route fromSide{*spot};
      fromSide.lineTo(pass.start, MoveKind::link);
      entry.route = fromSide.then(entry.route);
    } else {
      entry = rampInto(rig_, pass);
      if (entry.isSteep && !rules.mayPlunge) return std::nullopt;
      if (const std::optional<Route> across = stayDown(entry.route.start, rules)) {
        if (const Verdict verdict = recorder_.attempt(across->then(entry.route)); succeeded(verdict)) return verdict;
      }
    }
  }
  const Vec3 start = entry.route.start, from = recorder_.position(start);
  const Route way = recorder_.isEmpty() ? hopBeside(rig_, from, start) : quickestWay(rig_, from, start);
  Verdict verdict = recorder_.attempt(way.then(entry.route));
  if (succeeded(verdict) || recorder_.isEmpty()) return verdict;
  // The link may have been at fault, or the end of the cut before it. A retraction rules out both.
  verdict = recorder_.attempt(hopBeside(rig_, from, start, from.z + rig_.radius()).then(entry.route));
  succeeded(verdict);
  return verdict;
}

void Pilot::finishInto(Plan& plan, const Progress& progress) {
  ToolPath path = recorder_.finish();
  const auto warn = [&](const std::optional<Vec3>& place, const char* text) {
    // Once for each tool.
    const std::string opening = fmt::format("T{} ({}) {}", std::max(1, path.tool.number), nameOf(path.tool), text);
    const auto saysIt = [&](const std::string& warning) { return warning.rfind(opening, 0) == 0; };
    if (place && std::none_of(plan.warnings.begin(), plan.warnings.end(), saysIt))
      plan.warnings.push_back(opening + ", first at " + placeOf(*place));
  };
  warn(steepEntry_, "has no room to ramp, and must be able to plunge");
  warn(heldByHolder_, "leaves stock that it cannot reach without its holder hitting");
  warn(tooHeavy_, "leaves stock that it cannot take without an overload");
  plan.add(rig_, std::move(path), progress);
}

}  // namespace scallop::milling
