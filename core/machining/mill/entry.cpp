#include "core/machining/mill/entry.h"

namespace scallop::milling {
namespace {

using toolpath::Pass;

// In radii. A helix narrower than the tool leaves no pin standing.
constexpr std::array kHelixRadii{0.75, 0.4};
constexpr int kHelixBearings = 8;
constexpr double kMostLapsForADiameter = 60;

double senseOf(const Rig& rig) { return rig.job().options.direction == CutDirection::conventional ? -1 : 1; }

double mostLapsFor(const Rig& rig, double depth) { return std::ceil(kMostLapsForADiameter * depth / rig.diameter()); }

std::optional<Vec2> helixCentreBeside(const Rig& rig, const Vec3& p, double top) {
  for (const double share : kHelixRadii) {
    for (int i = 0; i < kHelixBearings; ++i) {
      const Vec2 centre = flat(p) + turned({share * rig.radius(), 0}, 2 * kPi * i / kHelixBearings);
      const Vec3 opposite = atHeight(centre * 2 - flat(p), p.z);
      // It starts at `top`, so it must not swing into stock that stands much higher.
      const stock::Step axis = stock::Step::between(lifted(centre), lifted(centre));
      if (rig.stock().touchHeight({(1 + share) * rig.radius()}, axis) >
          std::max(top, p.z + rig.stepdown()) + rig.stock().slack() + rig.cutter().corner)
        continue;
      if (rig.clearsPart(opposite, opposite) && rig.clearsPart(Pass{p, {{p, 2 * kPi, lifted(centre)}}})) return centre;
    }
  }
  return std::nullopt;
}

}  // namespace

bool isLevel(const Pass& pass) {
  return std::all_of(pass.segments.begin(), pass.segments.end(), [&](const toolpath::Segment& segment) {
    return std::abs(segment.to.z - pass.start.z) <= toolpath::kSamePoint &&
           (!segment.isArc() || segment.plane == ArcPlane::xy);
  });
}

Pass startedAt(const Pass& loop, double along) {
  Pass turned = loop.part(along, kInfinity);
  turned.append(loop.part(0, along));
  return turned;
}

Pass descending(Pass pass, double from, double to) {
  const double length = pass.length();
  Vec3 last = pass.start;
  double along = 0;
  pass.start.z = from;
  for (toolpath::Segment& segment : pass.segments) {
    along += segment.length(last);
    last = segment.to;
    segment.to.z = along < length - toolpath::kSamePoint ? lerp(from, to, along / length) : to;
  }
  return pass;
}

Route helixTo(const Rig& rig, Vec2 centre, const Vec3& end, double top) {
  Route route{atHeight(flat(end), std::max(top, end.z))};
  const double depth = top - end.z;
  if (depth <= 0) return route;
  const double pitch = std::min(2 * kPi * distance(centre, flat(end)) * rig.job().rampSlope, rig.stepdown());
  const double turns = std::min(std::ceil(depth / pitch), mostLapsFor(rig, depth));
  route.add({end, senseOf(rig) * 2 * kPi * turns, lifted(centre)}, MoveKind::plunge, rig.rampFeed());
  return route;
}

Entry rampInto(const Rig& rig, const Pass& pass) {
  const double level = pass.start.z, top = std::max(level, rig.touchHeight(flat(pass.start)));
  const double length = pass.length(), lap = pass.isClosed() ? length : 2 * length;
  if (lap < 2 * kPi * kHelixRadii.back() * rig.radius()) {
    if (const std::optional<Vec2> centre = helixCentreBeside(rig, pass.start, top)) {
      Entry entry{helixTo(rig, *centre, pass.start, top)};
      entry.route.follow(pass, MoveKind::cut);
      return entry;
    }
  }
  const double wanted = (top - level) / rig.job().rampSlope;
  const double run = lap > rig.job().options.tolerance ? std::min(wanted, lap * mostLapsFor(rig, top - level)) : 0;
  Pass ramp{pass.start};
  Pass rest = pass;
  if (run > 0 && pass.isClosed()) {
    const int laps = static_cast<int>(run / lap);
    for (int i = 0; i < laps; ++i) ramp.append(pass);
    ramp.append(pass.part(0, run - laps * lap));
    rest = startedAt(pass, run - laps * lap);
  } else if (run > 0) {
    const int trips = static_cast<int>(std::ceil(run / lap));
    const Pass leg = pass.part(0, run / (2 * trips));
    for (int i = 0; i < trips; ++i) {
      ramp.append(leg);
      ramp.append(leg.reversed());
    }
  }
  Entry entry{{atHeight(flat(pass.start), top)}, run < wanted};
  entry.route.follow(descending(ramp, top, level), MoveKind::plunge, entry.isSteep ? 0 : rig.rampFeed());
  entry.route.lineTo(rest.start, MoveKind::plunge);
  entry.route.follow(rest, MoveKind::cut);
  return entry;
}

}  // namespace scallop::milling
