#include "core/machining/voronoi/exact_loop.h"

#include "core/machining/voronoi/carrier.h"
#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

// In grid steps.
constexpr double kTouch = 1.0 / 64;
constexpr double kWeld = 4;

// The stretches that follow one source, or go round one corner.
struct Run {
  Carrier carrier;
  Vec2 roughFrom, roughTo;
  double roughSweep = 0;
  Span span = {};
  double length = 0;  // below 0 when its neighbours have swallowed it
};

// Most arcs go round the slight corners of a polyline, where a short series is as exact and far quicker.
double sweepBetween(Vec2 a, Vec2 b) {
  constexpr double kSlight = 0.125;
  if (!(std::abs(cross(a, b)) < kSlight * dot(a, b))) return turnBetween(a, b);
  const double t = cross(a, b) / dot(a, b);
  double sum = 0;
  for (int power = 15; power > 0; power -= 2) sum = 1.0 / power - t * t * sum;
  return t * sum;
}

class LoopMaker {
 public:
  LoopMaker(const Skeleton& skeleton, double distance, double slack)
      : skeleton_(skeleton),
        distance_(distance),
        slack_(slack),
        weld_(kWeld * skeleton.resolution()),
        error_(skeleton.tolerance() / 2) {}

  Chain loopOf(const Walk& walk) const {
    std::vector<Run> runs = runsOf(walk.stretches);
    for (size_t count = 0; count != runs.size();) {
      count = runs.size();
      for (size_t i = 0; i < count; ++i) join(runs[i], runs[i + 1 < count ? i + 1 : 0]);
      for (Run& run : runs) measure(run);
      eraseIf(runs, [&](const Run& run) { return run.length < -weld_; });
    }
    return chainOf(runs);
  }

 private:
  int sourceOf(const Stretch& stretch) const {
    return stretch.site == Stretch::kCriticalEdge ? Site::kNoSource : skeleton_.diagram().sites[stretch.site].source;
  }

  Run runFrom(const Stretch& stretch, Vec2 end) const {
    if (stretch.site == Stretch::kCriticalEdge) return {Carrier::through(stretch.from, end), stretch.from, end};
    const Carrier& carrier = skeleton_.carrierOf(stretch.site);
    // A corner turns clockwise, by at most half a circle.
    return {carrier.movedLeft(distance_), stretch.from, end, sourceOf(stretch) == Site::kNoSource ? -kPi / 2 : 0};
  }

  std::vector<Run> runsOf(const std::vector<Stretch>& stretches) const {
    const size_t count = stretches.size();
    const auto at = [&](size_t i) -> const Stretch& { return stretches[i < count ? i : i - count]; };
    const auto continues = [&](size_t i) {
      return sourceOf(at(i)) != Site::kNoSource && sourceOf(at(i)) == sourceOf(at(i + 1));
    };
    size_t start = 0;
    while (start + 1 < count && continues(start)) ++start;
    if (++start == count) start = 0;

    std::vector<Run> runs;
    runs.reserve(count);
    for (size_t first = start, last = 0; first < start + count; first = last) {
      last = first + 1;
      while (last < start + count && continues(last - 1)) ++last;
      Run run = runFrom(at(first), at(last).from);
      if (run.carrier.sense != 0 && sourceOf(at(first)) != Site::kNoSource) {
        for (size_t i = first; i < last; ++i) {
          run.roughSweep += turnBetween(at(i).from - run.carrier.origin, at(i + 1).from - run.carrier.origin);
        }
      }
      runs.push_back(run);
    }
    return runs;
  }

  bool mayMeetAt(Vec2 meeting, const Run& before, const Run& after) const {
    const Vec2 back = meeting - before.roughTo, on = meeting - after.roughFrom;
    const double squaredMove = std::max(dot(back, back), dot(on, on));
    if (squaredMove <= error_ * error_) return true;
    // Curves that all but coincide cross anywhere.
    if (distance(before.carrier.nearestTo(before.roughTo), after.carrier.nearestTo(after.roughFrom)) <= weld_)
      return false;
    double radius = distance_;
    for (const Run* run : {&before, &after}) {
      if (run->carrier.sense != 0) radius = std::min(radius, run->carrier.radius);
    }
    // Over this length, a curve of that radius leaves its chord by no more than the error.
    if (std::sqrt(squaredMove) > std::sqrt(8 * radius * error_) + 2 * (error_ + slack_)) return false;
    return skeleton_.boundary().nearest(meeting, distance_ - slack_ - error_).span < 0;
  }

  void join(Run& before, Run& after) const {
    const auto meeting = meetingOf(before.carrier, after.carrier, before.roughTo, kTouch * skeleton_.resolution());
    const bool meets = meeting && mayMeetAt(*meeting, before, after);
    before.span.to = meets ? *meeting : before.carrier.nearestTo(before.roughTo);
    after.span.from = meets ? *meeting : after.carrier.nearestTo(after.roughFrom);
  }

  static void measure(Run& run) {
    Span& span = run.span;
    if (run.carrier.sense == 0) {
      run.length = dot(run.carrier.along, span.to - span.from);
      return;
    }
    span.centre = run.carrier.origin;
    span.sweep = sweepBetween(span.from - span.centre, span.to - span.centre);
    if (std::abs(span.sweep - run.roughSweep) > kPi) span.sweep = wrapNear(span.sweep, run.roughSweep, 2 * kPi);
    run.length = run.carrier.sense * span.sweep * run.carrier.radius;
  }

  Chain chainOf(const std::vector<Run>& runs) const {
    Chain loop;
    loop.reserve(runs.size());
    const auto bridgeTo = [&](Vec2& next) {
      const Vec2 gap = next - loop.back().to;
      if (dot(gap, gap) > weld_ * weld_) loop.push_back({loop.back().to, next});
      next = loop.back().to;
    };
    for (const Run& run : runs) {
      if (run.length <= weld_) continue;
      Span span = run.span;
      if (!loop.empty()) bridgeTo(span.from);
      loop.push_back(span);
    }
    if (loop.empty()) return loop;
    Vec2 start = loop.front().from;
    bridgeTo(start);
    loop.front().from = start;
    return loop;
  }

  const Skeleton& skeleton_;
  double distance_, slack_;
  double weld_;   // points this near are one
  double error_;  // of the polygons against the arcs
};

}  // namespace

Chain exactLoop(const Skeleton& skeleton, const Walk& walk, double distance, double slack) {
  return LoopMaker(skeleton, distance, slack).loopOf(walk);
}

}  // namespace scallop::voronoi
