#include "core/machining/mill/drilling.h"

#include <fmt/format.h>

#include <functional>

#include "core/machining/mill/entry.h"
#include "core/machining/mill/recorder.h"
#include "core/machining/mill/travel.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

// In millimetres: a drill may be this much narrower than its hole. It may be wider only by a share of the tolerance.
constexpr double kUndersize = 0.1, kOversizeShare = 0.4;
// In radii: how far the full width of a drill goes beyond the end of a through hole.
constexpr double kBreakThrough = 0.1;
// In millimetres: a drill feeds from this far above the stock, and comes back this near to the last peck's end.
constexpr double kRetractGap = 1, kPeckGap = 0.25;
// In radii of the tool: the narrowest helix, the widest that leaves no core standing, and the step between two.
constexpr double kNarrowestHelix = 0.05, kWidestFirstHelix = 0.75, kHelixStep = 1.3;

// Calls `make` for each hole, nearest first, and takes those for which it is true off the list.
void makeEach(std::vector<Hole>& holes, const Progress& progress, const std::function<bool(const Hole&)>& make) {
  std::vector<Hole> left;
  for (Vec2 at = holes.empty() ? Vec2() : holes.front().centre; !holes.empty(); holes.pop_back()) {
    progress.poll();
    const auto isNearer = [&](const Hole& a, const Hole& b) { return distance(a.centre, at) < distance(b.centre, at); };
    std::iter_swap(std::min_element(holes.begin(), holes.end(), isNearer), holes.end() - 1);
    if (make(holes.back())) {
      at = holes.back().centre;
    } else {
      left.push_back(holes.back());
    }
  }
  holes = std::move(left);
}

bool matches(const Tool& drill, const Hole& hole, const MachiningOptions& options) {
  const double room = 2 * (hole.radius - options.leave) - drill.diameter;
  return room >= -kOversizeShare * options.tolerance && room <= kUndersize + toolpath::kSamePoint;
}

// The tip's lowest height in the hole.
double depthFor(const Rig& rig, const Hole& hole) {
  const Job& job = rig.job();
  const auto clears = [&](double z) { return rig.clearsPart(atHeight(hole.centre, z), atHeight(hole.centre, z)); };
  double blocked = hole.bottom - rig.cutter().rise(rig.radius()) - kBreakThrough * rig.radius();
  if (job.floorIsHard) blocked = std::max(blocked, job.floor);
  if (clears(blocked)) return blocked;
  double free = job.safeHeight;
  while (free - blocked > toolpath::kCheckShare * job.options.tolerance) {
    const double middle = (free + blocked) / 2;
    (clears(middle) ? free : blocked) = middle;
  }
  // The test lets the tool a little way into the part, which a hole has no need of.
  return free + kIntrusionShare * job.options.tolerance;
}

bool drillOne(Recorder& recorder, const Rig& rig, const Hole& hole, double bottom, double peck) {
  const double top = rig.stock().clearHeight(stock::Cutter{rig.radius()},
                                             stock::Step::between(lifted(hole.centre), lifted(hole.centre)));
  if (rig.tool().fluteLength > 0 && top - bottom > rig.tool().fluteLength) return false;
  const double clear = std::max(top, rig.clearHeight(hole.centre, hole.centre));
  const Vec3 start = atHeight(hole.centre, std::min(clear + kRetractGap, rig.job().safeHeight));
  const auto at = [&](double z) { return atHeight(hole.centre, z); };
  const bool pecks = top - bottom > peck;
  Route cycle{start};
  for (double depth = start.z; depth > bottom;) {
    if (depth < start.z) cycle.lineTo(at(std::min(start.z, depth + kPeckGap)), MoveKind::rapid);
    depth = pecks ? std::max(bottom, depth - peck) : bottom;
    cycle.lineTo(at(depth), MoveKind::plunge);
    cycle.lineTo(start, MoveKind::rapid);
  }
  if (!recorder.attempt(hop(rig, recorder.position(start), start).then(cycle)).isGood()) return false;
  const int count = countOf(cycle.moves);
  recorder.addCycle({recorder.moveCount() - count, count, start.z, bottom, pecks ? peck : 0});
  return true;
}

bool boreOne(Recorder& recorder, const Rig& rig, const Hole& hole) {
  const Job& job = rig.job();
  const double widest = hole.radius - job.options.leave - rig.radius();
  if (widest < kNarrowestHelix * rig.radius()) return false;
  const auto circleAt = [&](double radius, double z) {
    const Vec3 start = atHeight(hole.centre + Vec2{radius, 0}, z);
    return toolpath::Pass{start, {{start, 2 * kPi, lifted(hole.centre)}}};
  };
  const double first = std::min(widest, kWidestFirstHelix * rig.radius());
  const int steps =
      static_cast<int>(std::ceil((widest - first) / (kHelixStep * (rig.radius() - rig.tool().cornerRadius))));
  std::vector<double> radii{first};
  for (int i = 1; i <= steps; ++i) radii.push_back(lerp(first, widest, 1.0 * i / steps));
  const auto fitsAt = [&](double z) {
    return std::all_of(radii.begin(), radii.end(), [&](double radius) { return rig.clearsPart(circleAt(radius, z)); });
  };
  double bottom = std::max(hole.bottom, job.floor);
  if (!fitsAt(bottom)) bottom += job.options.leave;
  if (bottom >= hole.top || !fitsAt(bottom)) return false;

  const Vec3 axis = lifted(hole.centre);
  const double top = rig.stock().touchHeight(stock::Cutter{widest + rig.radius()}, stock::Step::between(axis, axis));
  if (top <= bottom + 2 * rig.stock().slack()) return true;
  Route route{atHeight(hole.centre + Vec2{first, 0}, top)};
  for (const double radius : radii) {
    toolpath::Pass circle = circleAt(radius, bottom);
    if (job.options.direction == CutDirection::conventional) circle = circle.reversed();
    const Route helix = helixTo(rig, hole.centre, circle.start, top);
    route.lineTo(atHeight(flat(route.end()), top), MoveKind::rapid);
    route.lineTo(helix.start, MoveKind::link);
    route = route.then(helix);
    route.follow(circle, MoveKind::cut);
  }
  // Off the wall, so that the way out leaves no line on it.
  route.lineTo(atHeight(hole.centre + Vec2{widest - first, 0}, bottom), MoveKind::link);
  return recorder.attempt(hop(rig, recorder.position(route.start), route.start).then(route), Load::designed).isGood();
}

void warnOf(const std::vector<Hole>& holes, const char* text, Plan& plan) {
  std::vector<std::string> names;
  names.reserve(holes.size());
  for (const Hole& hole : holes) names.push_back(nameOf(hole));
  if (!holes.empty()) plan.warnings.push_back(fmt::format("{}: {}", text, fmt::join(names, "; ")));
}

}  // namespace

std::vector<Hole> drillHoles(const Work& work, std::vector<Hole>& holes, std::optional<double> peck, Plan& plan,
                             const Progress& progress) {
  const MachiningOptions& options = work.job.options;
  std::vector<Hole> withCones;
  for (const Tool& drill : work.job.toolsOf({ToolShape::drill})) {
    if (std::none_of(holes.begin(), holes.end(), [&](const Hole& hole) { return matches(drill, hole, options); }))
      continue;
    const Rig rig(drill, work);
    Recorder recorder(rig, "drill");
    makeEach(holes, progress, [&](const Hole& hole) {
      if (!matches(drill, hole, options)) return false;
      const double bottom = depthFor(rig, hole), shoulder = bottom + rig.cutter().rise(rig.radius());
      if (bottom >= hole.top - options.tolerance) return false;
      const Vec3 end = atHeight(hole.centre, bottom);
      if (rig.meetsStock(end, end)) {
        if (!drillOne(recorder, rig, hole, bottom, peck.value_or(drill.diameter))) return false;
        ++plan.drilledHoles;
      }
      if (shoulder > hole.bottom + 2 * (options.leave + options.tolerance)) withCones.push_back(hole);
      return true;
    });
    plan.add(rig, recorder.finish(), progress.part(0));
  }
  return withCones;
}

void boreHoles(const Work& work, std::vector<Hole>& holes, Plan& plan, const Progress& progress) {
  for (const Tool& tool : work.job.endMills()) {
    if (holes.empty()) break;
    const Rig rig(tool, work);
    Recorder recorder(rig, "bore");
    makeEach(holes, progress, [&](const Hole& hole) {
      const int before = recorder.moveCount();
      const bool isDone = boreOne(recorder, rig, hole);
      plan.boredHoles += recorder.moveCount() > before ? 1 : 0;
      return isDone;
    });
    plan.add(rig, recorder.finish(), progress.part(0));
  }
}

Plan planHoles(const Work& work, std::vector<Hole> holes, std::optional<double> peck, const Progress& progress) {
  Plan plan;
  std::vector<Hole> withCones = drillHoles(work, holes, peck, plan, progress);
  const std::vector<Hole> drilled = withCones;
  append(holes, std::move(withCones));
  boreHoles(work, holes, plan, progress);
  const auto wasDrilled = [&](const Hole& hole) {
    return std::any_of(drilled.begin(), drilled.end(), [&](const Hole& other) { return other.faces == hole.faces; });
  };
  const auto firstDrilled = std::stable_partition(holes.begin(), holes.end(), std::not_fn(wasDrilled));
  warnOf({holes.begin(), firstDrilled}, "these holes stay solid, as no drill matches and no end mill fits or reaches",
         plan);
  warnOf({firstDrilled, holes.end()}, "the drill's point leaves a cone in these holes, and no end mill fits", plan);
  return plan;
}

}  // namespace scallop::milling
