#include "core/shelling/traces/trace.h"

#include "core/shelling/numbers/traces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::trace;

namespace {

// How far the trace is off its sheets between two steps.
double offWithin(int chord, const Trace& trace, const std::vector<Sheet>& sheets) {
  double off = 0;
  for (const double share : kSlackShares) {
    const Vec3 p = trace.path.curve()->point(lerp(trace.path.steps()[chord], trace.path.steps()[chord + 1], share));
    for (const Trace::Side& side : trace.sides) {
      const Sheet& sheet = sheets[side.sheet];
      const Vec2 from = side.uv[chord], to = wrapNear(side.uv[chord + 1], from, sheet.surface->period());
      if (const Foot foot = sheet.project(p, lerp(from, to, share)); foot.regular)
        off = std::max(off, std::abs(foot.height));
    }
  }
  return off;
}

}  // namespace

bool Trace::isLoop() const {
  const double period = path.curve()->period();
  return period > 0 && path.last() - path.first() > period * (1 - kRounding);
}

bool Trace::liesOn(int sheet) const {
  return std::any_of(sides.begin(), sides.end(), [&](const Side& side) { return side.sheet == sheet; });
}

Fingerprint Trace::keyAmong(const std::vector<Sheet>& sheets) const {
  Fingerprint key = Fingerprint::of(kind, path.steps(), path.points(), slack, blur, creased, endsAtFold, partEdge);
  for (const Side& side : sides) key.add(sheets[side.sheet].key);
  return key;
}

StoredTraces::StoredTraces(std::vector<Trace> traces, const std::vector<Sheet>& sheets) : traces_(std::move(traces)) {
  for (const Trace& trace : traces_)
    for (const Trace::Side& side : trace.sides) sheets_.push_back(sheets[side.sheet].key);
}

std::vector<Trace> StoredTraces::restored(const SheetNumbers& numbers) const {
  std::vector<Trace> traces = traces_;
  auto key = sheets_.begin();
  for (Trace& trace : traces)
    for (Trace::Side& side : trace.sides) side.sheet = numbers.of(*key++);
  return traces;
}

Trace makeTrace(Trace::Kind kind, SampledCurve path, const std::vector<SideHint>& hints,
                const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  Trace trace;
  trace.kind = kind;
  trace.path = std::move(path);
  const std::vector<double>& steps = trace.path.steps();
  std::vector<double> off(steps.size(), 0.0);
  for (const SideHint& hint : hints) {
    Trace::Side& side = trace.sides.emplace_back(Trace::Side{hint.sheet, {}});
    for (int i = 0; i < countOf(steps); ++i) {
      const Foot foot = sheets[hint.sheet].project(trace.path.points()[i], hint.uv ? hint.uv(steps[i]) : Vec2());
      side.uv.push_back(foot.uv);
      if (foot.regular && kind != Trace::Kind::exact) off[i] = std::max(off[i], std::abs(foot.height));
    }
  }
  // Where the input has gaps, they vary faster than the path turns.
  if (*std::max_element(off.begin(), off.end()) > kRoughInWelds * tolerances.weld)
    for (int i = 0; i + 1 < countOf(steps); ++i) off[i] = std::max(off[i], offWithin(i, trace, sheets));
  for (int i = 0; i < countOf(steps); ++i) {
    const double worst = std::max({off[std::max(i - 1, 0)], off[i], off[std::min(i + 1, countOf(steps) - 1)]});
    trace.slack.push_back(tolerances.weld / 2 + kSlackReserve * std::min(worst, 2 * tolerances.contraction));
  }
  return trace;
}

void applyWeldZones(const std::vector<WeldZone>& zones, std::vector<Trace>& traces, const Tolerances& tolerances) {
  if (zones.empty()) return;
  for (Trace& trace : traces) {
    const std::vector<Vec3>& points = trace.path.points();
    std::vector<double> factors(points.size(), 1);
    for (const WeldZone& zone : zones) {
      for (int chord = 0; chord < trace.path.chordCount(); ++chord) {
        if (distanceToSegment(zone.centre, points[chord], points[chord + 1]) <= zone.radius + trace.path.sag(chord))
          factors[chord] = factors[chord + 1] = zone.factor;
      }
    }
    for (int step = 0; step < countOf(points); ++step) trace.slack[step] += (factors[step] - 1) * tolerances.weld / 2;
  }
}

Vec3 settleOn(const Sheet& a, const Sheet& b, std::array<Vec2, 2> hints, Vec3 p, const Vec3& tangent, double damping) {
  const Vec3 start = p;
  for (int round = 0; round < kSettlingRounds; ++round) {
    const Foot onA = a.project(p, hints[0]), onB = b.project(p, hints[1]);
    hints = {onA.uv, onB.uv};
    const Vec3 up = unit(across(onA.normal + onB.normal, tangent)), sideways = cross(tangent, up);
    const double rise = dot(onA.normal + onB.normal, up), spread = dot(onA.normal - onB.normal, sideways);
    if (!(rise > kLeastRise)) break;
    const double slide = -(spread * (onA.height - onB.height) + damping * damping * dot(p - start, sideways)) /
                         (spread * spread + damping * damping);
    p += sideways * slide - up * ((onA.height + onB.height) / rise);
  }
  return p;
}

}  // namespace scallop::shelling
