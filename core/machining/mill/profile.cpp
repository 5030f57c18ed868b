#include "core/machining/mill/profile.h"

#include <fmt/format.h>

#include "core/machining/mill/entry.h"
#include "core/machining/mill/pilot.h"
#include "core/machining/mill/travel.h"
#include "core/machining/mill/trimming.h"
#include "core/machining/voronoi/offset.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using toolpath::Pass;

// In radii of the tool: the circles that are tried for the leads.
constexpr std::array kLeadRadii{0.6, 0.3};
// The places along a loop that are tried for them.
constexpr int kLeadPlaces = 16;
// In radii: waste that is narrower than twice this is too small for tabs, and is milled away.
constexpr double kLeastSlug = 2, kSlugStepover = 0.9;
// The run in a unit of drop, coming down behind a tab.
constexpr double kTabRampRun = 2;
// Of the stepdown. On that ramp the tool's end cuts as well as its side, so the levels there are closer.
constexpr double kStepdownAtTabs = 0.7;

struct Loop {
  Pass pass;  // at the floor
  Region inside;
  bool isWindow = false;
  int nesting = 0;
};

std::vector<Loop> nestedLoops(const std::vector<Pass>& passes, double tolerance) {
  std::vector<Loop> loops;
  for (const Pass& pass : passes) {
    const Polygon polygon = polygonOf(pass, tolerance);
    loops.push_back({pass, Region({polygon}), signedArea(polygon) > 0});
  }
  for (Loop& loop : loops) {
    for (const Loop& other : loops) {
      const Vec2 p = flat(loop.pass.start);
      if (&other != &loop && other.inside.box().contains(p) && other.inside.contains(p)) ++loop.nesting;
    }
  }
  return loops;
}

class Profiler {
 public:
  Profiler(const Rig& rig, const TabSizes& tabs, Plan& plan)
      : rig_(rig), job_(rig.job()), tabs_(tabs), plan_(plan), pilot_(rig, "profile") {}

  void cut(const Loop& loop, const Progress& progress) {
    const auto useOf = [&](const stock::Step& step) {
      return rig_.stock().meets(rig_.cutter(), step, anyStock()) ? Use::cuts : Use::idle;
    };
    if (trimmed(rig_, loop.pass, useOf).empty()) {
      if (!loop.isWindow) lacksTabs(loop);
      return;
    }
    const bool needsTabs = !loop.isWindow || !clearSmallSlug(loop, progress);
    const double room = tabs_.width + rig_.diameter() + 2 * kTabRampRun * tabs_.height;
    std::vector<double> tabs;
    if (needsTabs) tabs = placeTabs(loop.pass, tabs_.count, room, rig_.radius(), rig_.stock());
    if (needsTabs && tabs.empty()) lacksTabs(loop);
    if (!tabs.empty() && countOf(tabs) < tabs_.count)
      plan_.warnings.push_back(fmt::format("{} has room for only {} of the tabs", nameOf(loop), tabs.size()));
    plan_.tabs += countOf(tabs);
    if (const std::optional<Route> route = routeRound(loop.pass, tabs, room)) {
      Recorder& recorder = pilot_.recorder();
      const Verdict verdict =
          recorder.attempt(hop(rig_, recorder.position(route->start), route->start).then(*route), Load::designed);
      if (!verdict.isGood())
        refuse(loop, verdict.holderHits ? "the holder would hit the stock" : "the tool would be overloaded");
    } else {
      pilot_.cut(atEachLevel({directed(loop.pass)}), {anyStock()}, progress.part(0));
    }
  }

  Vec3 position() { return pilot_.recorder().position({}); }
  void finish(const Progress& progress) { pilot_.finishInto(plan_, progress); }

 private:
  stock::Worth anyStock() const { return stock::Worth::anyOver(rig_.stock().slack()); }
  bool climbs() const { return job_.options.direction != CutDirection::conventional; }
  Pass directed(const Pass& pass) const { return climbs() ? pass : pass.reversed(); }

  static std::string nameOf(const Loop& loop) {
    const Vec2 centre = loop.inside.box().centre();
    return fmt::format("the {} round X {:.5g} Y {:.5g}", loop.isWindow ? "window" : "outline", centre.x, centre.y);
  }

  void refuse(const Loop& loop, const char* cause) {
    if (plan_.failure) return;
    plan_.failure = {FailureCode::invalidArgument,
                     fmt::format("{} cannot be cut: {}", nameOf(loop), cause),
                     {},
                     toolpath::coordinatesOf(loop.pass.start)};
  }

  void lacksTabs(const Loop& loop) {
    if (tabs_.count > 0 && tabs_.areRequired && !loop.isWindow) {
      refuse(loop, "there is no room for tabs, or no stock round it to hold them; give a larger stock");
    } else {
      plan_.warnings.push_back(fmt::format("{} has no tabs, so {} must be held some other way", nameOf(loop),
                                           loop.isWindow ? "its waste" : "the part"));
    }
  }

  // From the top down.
  std::vector<double> heights(bool hasTabs) const {
    std::vector<double> all;
    const auto addSteps = [&](double top, double bottom, double stepdown) {
      const int count = static_cast<int>(std::ceil((top - bottom - rig_.stock().slack()) / stepdown));
      for (int left = count - 1; left >= 0; --left) all.push_back(lerp(bottom, top, 1.0 * left / count));
    };
    const double tabTop = job_.floor + (hasTabs ? tabs_.height : 0);
    addSteps(rig_.stock().box().high.z, tabTop, rig_.stepdown());
    addSteps(tabTop, job_.floor, kStepdownAtTabs * rig_.stepdown());
    return all;
  }

  std::vector<Pass> atEachLevel(const std::vector<Pass>& onFloor) const {
    std::vector<Pass> passes;
    for (const double height : heights(false))
      for (const Pass& pass : onFloor) passes.push_back(pass.raised(height - job_.floor));
    return passes;
  }

  // Gives whether the window will hold no loose waste.
  bool clearSmallSlug(const Loop& window, const Progress& progress) {
    voronoi::Chain chain;
    Vec2 from = flat(window.pass.start);
    for (const toolpath::Segment& segment : window.pass.segments) {
      chain.push_back({from, flat(segment.to), flat(segment.centre), segment.sweep});
      from = flat(segment.to);
    }
    const Vec2 size = window.inside.box().size();
    if (std::min(size.x, size.y) <= rig_.radius()) return true;
    const voronoi::Skeleton skeleton({chain}, job_.options.tolerance);
    const double clearance = skeleton.greatestClearance();
    if (clearance > (1 + kLeastSlug) * rig_.radius()) return false;
    const double step = kSlugStepover * rig_.radius();
    std::vector<Pass> rings;
    for (int ring = static_cast<int>(clearance / step); ring > 0; --ring) {
      for (const voronoi::Chain& inner : voronoi::offsetOf(skeleton, ring * step))
        rings.push_back(directed(passAlong(inner, job_.floor)));
    }
    // Other parts may lie in the window.
    if (!std::all_of(rings.begin(), rings.end(), [&](const Pass& ring) { return rig_.clearsPart(ring); })) return false;
    pilot_.cut(atEachLevel(rings), {anyStock()}, progress.part(0));
    return true;
  }

  // One lap at `height`, over the tabs at these lengths along it.
  void addLap(const Pass& onFloor, const std::vector<double>& tabs, double height, Route& route) const {
    const Pass lap = onFloor.raised(height - job_.floor);
    const double top = job_.floor + tabs_.height, half = tabs_.width / 2 + rig_.radius();
    double done = 0;
    for (const double middle : height < top - toolpath::kSamePoint ? tabs : std::vector<double>()) {
      route.follow(lap.part(done, middle - half), MoveKind::cut);
      const Pass over = lap.part(middle - half, middle + half).raised(top - height);
      route.lineTo(over.start, MoveKind::link);
      route.follow(over, MoveKind::cut);
      done = middle + half + kTabRampRun * (top - height);
      route.follow(descending(lap.part(middle + half, done), top, height), MoveKind::plunge);
    }
    route.follow(lap.part(done, kInfinity), MoveKind::cut);
  }

  // The tool winds down a circle in the waste that is tangent to the loop, and leaves along the same circle. Nothing if
  // the loop has neither room for that nor tabs.
  std::optional<Route> routeRound(const Pass& loop, const std::vector<double>& tabs, double room) const {
    const double length = loop.length();
    const auto isOnTab = [&](double along) {
      return std::any_of(tabs.begin(), tabs.end(), [&](double tab) {
        return std::abs(wrapNear(tab, along, length) - along) < room / 2 + rig_.radius() / 2;
      });
    };
    for (const double share : kLeadRadii) {
      for (int place = 0; place < kLeadPlaces; ++place) {
        const double along = (place + 0.5) * length / kLeadPlaces;
        const Vec3 start = atHeight(pointAt(loop, along), job_.floor);
        const Vec2 centre = flat(start) + leftOf(directionAt(loop, along)) * (share * rig_.radius());
        if (isOnTab(along) || !rig_.clearsPart(Pass{start, {{start, 2 * kPi, lifted(centre)}}})) continue;
        return routeFrom(loop, tabs, along, centre);
      }
    }
    return tabs.empty() ? std::nullopt : std::optional(routeFrom(loop, tabs, 0, std::nullopt));
  }

  Route routeFrom(const Pass& loop, std::vector<double> tabs, double along,
                  const std::optional<Vec2>& leadCentre) const {
    const double length = loop.length();
    const Pass lap = directed(startedAt(loop, along));
    for (double& tab : tabs) tab = std::fmod(length + (climbs() ? tab - along : along - tab), length);
    std::sort(tabs.begin(), tabs.end());
    Route route{atHeight(flat(lap.start), rig_.stock().box().high.z)};
    for (const double height : heights(!tabs.empty())) {
      const Vec3 start = atHeight(flat(lap.start), height);
      if (leadCentre) route = route.then(helixTo(rig_, *leadCentre, start, route.end().z));
      route.lineTo(start, MoveKind::plunge);
      addLap(lap, tabs, height, route);
    }
    if (leadCentre) {
      const double quarter = climbs() ? kPi / 2 : -kPi / 2;
      route.add({atHeight(*leadCentre + turned(flat(lap.start) - *leadCentre, quarter), job_.floor), quarter,
                 lifted(*leadCentre)},
                MoveKind::link);
    }
    return route;
  }

  const Rig& rig_;
  const Job& job_;
  const TabSizes& tabs_;
  Plan& plan_;
  Pilot pilot_;
};

void warnOfNarrowWindows(const voronoi::Area& shadow, const std::vector<Loop>& loops, double tolerance, Plan& plan) {
  std::vector<std::string> places;
  for (const voronoi::Chain& rim : shadow) {
    if (voronoi::signedArea(rim) > 0) continue;
    const Region window({voronoi::pointsOf(rim, tolerance)});
    const auto cutsIt = [&](const Loop& loop) { return window.contains(flat(loop.pass.start)); };
    if (std::none_of(loops.begin(), loops.end(), cutsIt))
      places.push_back(fmt::format("X {:.5g} Y {:.5g}", window.box().centre().x, window.box().centre().y));
  }
  if (!places.empty()) {
    plan.warnings.push_back(
        fmt::format("the tool does not fit into these windows, which stay solid: {}", fmt::join(places, "; ")));
  }
}

}  // namespace

Plan planProfile(const Work& work, const TabSizes& tabs, const Progress& progress) {
  const Job& job = work.job;
  const Rig rig(job.tools.front(), work);
  const voronoi::Area shadow = shadowOf(work);
  std::vector<Loop> loops = nestedLoops(loopsRound(shadow, job, rig.radius(), job.floor), job.options.tolerance);
  Plan plan;
  warnOfNarrowWindows(shadow, loops, job.options.tolerance, plan);
  Profiler profiler(rig, tabs, plan);
  for (const double share = 0.8 / std::max(1, countOf(loops)); !loops.empty(); loops.pop_back()) {
    const Vec3 at = profiler.position();
    const auto costOf = [&](const Loop& loop) { return std::pair(-loop.nesting, distance(at, loop.pass.start)); };
    const auto goesFirst = [&](const Loop& a, const Loop& b) { return costOf(a) < costOf(b); };
    std::iter_swap(std::min_element(loops.begin(), loops.end(), goesFirst), loops.end() - 1);
    profiler.cut(loops.back(), progress);
    progress.advance(share);
  }
  profiler.finish(progress.part(0.2));
  return plan;
}

}  // namespace scallop::milling
