#include "core/machining/mill/recorder.h"

#include <utility>

#include "core/support/indices.h"

namespace scallop::milling {
namespace {

// Shares of the most that a tool may meet.
constexpr double kPlannedLoad = 0.9, kPlannedBallLoad = 0.82;
constexpr double kHeavyLoad = 0.7;

}  // namespace

Recorder::Recorder(const Rig& rig, std::string name)
    : rig_(rig),
      path_{rig.tool(), rig.job().options.setup, rig.feeds(), rig.job().options.tolerance, {}, {}, {}, std::move(name)},
      gauge_(rig.tool()) {}

Vec3 Recorder::position(const Vec3& next) const {
  return isEmpty() ? atHeight(flat(next), rig_.job().safeHeight) : toolpath::vecOf(path_.moves.back().to);
}

Verdict Recorder::attempt(const Route& route, Load load) {
  const double allowed = load == Load::designed ? 1 : rig_.cutter().isBall() ? kPlannedBallLoad : kPlannedLoad;
  stock::StockModel& stock = rig_.stock();
  stock::LoadGauge gauge = gauge_;
  Verdict verdict;
  std::vector<Stretch> stretches;
  stock.beginTrial();
  Vec3 from = route.start;
  for (int index = 0; index < countOf(route.moves) && !verdict.holderHits; ++index) {
    const toolpath::Segment segment = toolpath::segmentOf(route.moves[index]);
    if (route.moves[index].kind == MoveKind::rapid) {
      stretches.push_back({index, segment.length(from), false});
      gauge.travel(stretches.back().length, 0);
      from = segment.to;
      continue;
    }
    for (const stock::Step& step : gauge.stepsOf(from, segment, stock.slack())) {
      verdict.holderHits = verdict.holderHits || !rig_.clearsHolder(step);
      const stock::Bite bite = stock.cut(rig_.cutter(), step);
      gauge.travel(step.length, bite.volume);
      const double excess = std::max(bite.volume > 0 ? gauge.load() / allowed : 0, bite.depth / rig_.deepestCut());
      if (excess > 1) {
        verdict.trouble.add(flat(step.segment.to));
        verdict.depth = std::max(verdict.depth, bite.depth);
      }
      verdict.excess = std::max(verdict.excess, excess);
      stretches.push_back({index, step.length, false});
      if (bite.volume == 0 || gauge.load() <= kHeavyLoad) continue;
      // The load is that of the last diameter, so all of that was heavy.
      double back = 0;
      for (auto at = stretches.rbegin(); at != stretches.rend() && !at->isHeavy && back < rig_.diameter(); ++at) {
        at->isHeavy = true;
        back += at->length;
      }
    }
    from = segment.to;
  }
  if (!verdict.isGood()) {
    stock.undoCuts();
    return verdict;
  }
  stock.keepCuts();
  gauge_ = gauge;
  keep(route, stretches);
  return verdict;
}

// A move is split where its feed changes. Its stretches are of equal length.
void Recorder::keep(const Route& route, const std::vector<Stretch>& stretches) {
  if (isEmpty()) path_.start = toolpath::coordinatesOf(route.start);
  Route kept{route.start};
  for (auto first = stretches.begin(), end = first; first != stretches.end(); first = end) {
    end = std::find_if(first, stretches.end(), [&](const Stretch& other) { return other.move != first->move; });
    const Move& move = route.moves[first->move];
    const toolpath::Segment segment = toolpath::segmentOf(move);
    if (move.kind == MoveKind::rapid || move.kind == MoveKind::plunge) {
      kept.add(segment, move.kind, move.feed);
      continue;
    }
    const Vec3 from = kept.end();
    const auto shareAt = [&](auto at) { return 1.0 * (at - first) / (end - first); };
    for (auto run = first, next = run; run != end; run = next) {
      next = std::find_if(run, end, [&](const Stretch& other) { return other.isHeavy != run->isHeavy; });
      kept.add(segment.part(from, shareAt(run), shareAt(next)), move.kind,
               run->isHeavy ? toolpath::kSlotFeedShare * rig_.feeds().cut : move.feed);
    }
  }
  append(path_.moves, std::move(kept.moves));
}

ToolPath Recorder::finish() {
  if (!isEmpty()) {
    Route up{position({})};
    up.lineTo(atHeight(flat(up.start), rig_.job().safeHeight), MoveKind::rapid);
    append(path_.moves, std::move(up.moves));
  }
  return std::move(path_);
}

}  // namespace scallop::milling
