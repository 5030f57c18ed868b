#include "core/shelling/traces/trace.h"

#include "core/support/indices.h"

namespace scallop::shelling {

bool Trace::isLoop() const {
  const double period = path.curve()->period();
  return period > 0 && path.last() - path.first() > period * (1 - 1e-9);
}

bool Trace::liesOn(int sheet) const {
  return std::any_of(sides.begin(), sides.end(), [&](const Side& side) { return side.sheet == sheet; });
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
  for (int i = 0; i < countOf(steps); ++i) {
    const double worst = std::max({off[std::max(i - 1, 0)], off[i], off[std::min(i + 1, countOf(steps) - 1)]});
    trace.slack.push_back(tolerances.weld / 2 + 1.5 * std::min(worst, 2 * tolerances.contraction));
  }
  return trace;
}

Vec3 settleOn(const Sheet& a, const Sheet& b, std::array<Vec2, 2> hints, Vec3 p, const Vec3& tangent, double damping) {
  const Vec3 start = p;
  for (int round = 0; round < 4; ++round) {
    const Foot onA = a.project(p, hints[0]), onB = b.project(p, hints[1]);
    hints = {onA.uv, onB.uv};
    const Vec3 up = unit(across(onA.normal + onB.normal, tangent)), sideways = cross(tangent, up);
    const double rise = dot(onA.normal + onB.normal, up), spread = dot(onA.normal - onB.normal, sideways);
    if (!(rise > 1e-3)) break;
    const double slide = -(spread * (onA.height - onB.height) + damping * damping * dot(p - start, sideways)) /
                         (spread * spread + damping * damping);
    p += sideways * slide - up * ((onA.height + onB.height) / rise);
  }
  return p;
}

}  // namespace scallop::shelling
