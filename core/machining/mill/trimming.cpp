#include "core/machining/mill/trimming.h"

#include "core/machining/stock/load.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using toolpath::Pass;

// In diameters. A shorter idle stretch is quicker to follow than to leave.
constexpr double kShortestSkip = 2;
// In cells: stock may go on this far beyond its last sample.
constexpr double kOverrun = 2;

// Lengths along the pass.
struct Stretch {
  double first, last;
  Use use;
};

std::vector<Stretch> stretchesOf(const Rig& rig, const Pass& pass,
                                 const std::function<Use(const stock::Step&)>& useOf) {
  const stock::LoadGauge gauge(rig.tool());
  std::vector<Stretch> stretches;
  double along = 0;
  Vec3 from = pass.start;
  for (const toolpath::Segment& segment : pass.segments) {
    for (const stock::Step& step : gauge.stepsOf(from, segment, rig.stock().slack())) {
      const Use use = useOf(step);
      if (stretches.empty() || stretches.back().use != use) stretches.push_back({along, along, use});
      along += step.length;
      stretches.back().last = along;
    }
    from = segment.to;
  }
  return stretches;
}

// Turns idle stretches, or their ends, into cutting ones. On a loop, the first and the last are neighbours.
std::vector<Stretch> keptOf(const Rig& rig, std::vector<Stretch> stretches, bool isLoop) {
  const double length = stretches.back().last;
  if (isLoop && stretches.size() > 1 && stretches.front().use == stretches.back().use) {
    stretches.back().last += stretches.front().last;
    stretches.erase(stretches.begin());
  }
  const int count = countOf(stretches);
  const auto cutsAt = [&](int i) {
    return (isLoop || (i >= 0 && i < count)) && stretches[(i + count) % count].use == Use::cuts;
  };
  const double overrun = std::min(kOverrun * rig.stock().lattice().cell.x, rig.radius());
  std::vector<Stretch> kept;
  const auto keep = [&](double first, double last) {
    if (kept.empty() || kept.back().last < first) kept.push_back({first, last, Use::cuts});
    kept.back().last = last;
  };
  for (int i = 0; i < count; ++i) {
    const auto [first, last, use] = stretches[i];
    if (use == Use::forbidden) continue;
    if (use == Use::cuts || (cutsAt(i - 1) && cutsAt(i + 1) && last - first <= kShortestSkip * rig.diameter())) {
      keep(first, last);
      continue;
    }
    if (cutsAt(i - 1)) keep(first, std::min(last, first + overrun));
    if (cutsAt(i + 1)) keep(std::max(first, last - overrun), last);
  }
  if (isLoop && kept.size() > 1 && kept.back().last >= kept.front().first + length - toolpath::kSamePoint) {
    kept.back().last = kept.front().last + length;
    kept.erase(kept.begin());
  }
  return kept;
}

}  // namespace

std::vector<Pass> trimmed(const Rig& rig, const Pass& pass, const std::function<Use(const stock::Step&)>& useOf) {
  if (pass.segments.empty())
    return useOf(stock::Step::between(pass.start, pass.start)) == Use::cuts ? std::vector{pass} : std::vector<Pass>();
  const std::vector<Stretch> stretches = stretchesOf(rig, pass, useOf);
  const double length = stretches.back().last;
  std::vector<Pass> pieces;
  for (const Stretch& kept : keptOf(rig, stretches, pass.isClosed())) {
    if (kept.last - kept.first >= length - toolpath::kSamePoint) return {pass};
    if (kept.first >= length) {
      pieces.push_back(pass.part(kept.first - length, kept.last - length));
      continue;
    }
    pieces.push_back(pass.part(kept.first, kept.last));
    if (kept.last > length) pieces.back().append(pass.part(0, kept.last - length));
  }
  return pieces;
}

}  // namespace scallop::milling
