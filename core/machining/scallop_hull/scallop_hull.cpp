// The paper keeps lids and links on its stack. A lid is known by its centre, and the centre is also where the next link
// starts, so here the stack holds one entry for each edge that is touched. Its offset is in the same order as its
// chain, so a new edge can only block a tail of it: the paper's lemma.
#include "core/machining/scallop_hull/scallop_hull.h"

#include <optional>
#include <stdexcept>

#include "core/support/indices.h"

namespace scallop {
namespace {

// Of the size of the numbers. An overlap this small is rounding, and must not shut a slot as wide as the circle.
constexpr double kTouchingShare = 1e-14;

double roundingAt(Vec2 p, double radius) { return kTouchingShare * (radius + std::abs(p.x) + std::abs(p.y)); }

struct Edge {
  Vec2 from, to, direction;
  double length;

  Edge(Vec2 a, Vec2 b) : from(a), to(b), length(distance(a, b)) { direction = (b - a) * (1 / length); }

  Vec2 normal() const { return leftOf(direction); }
  double along(Vec2 p) const { return dot(p - from, direction); }
  double above(Vec2 p) const { return cross(direction, p - from); }

  // Whether the edge, or the material under it, reaches into a circle that rests on the chain before it.
  bool blocks(Vec2 centre, double reach) const {
    const Vec2 fromPeak = centre - to;
    if (fromPeak.x > 0 && fromPeak.y < 0) return true;
    if (along(centre) >= length) return dot(fromPeak, fromPeak) < reach * reach;
    return along(centre) > 0 && above(centre) < reach && (above(centre) > -reach || centre.x > from.x);
  }
};

// The circle slides along a slope, with its centre going from `from` to `to`, until it meets `edge`.
Vec2 stopOfSlide(Vec2 from, Vec2 to, Vec2 direction, const Edge& edge, double radius) {
  const double longest = std::max(0.0, dot(to - from, direction)), closing = cross(direction, edge.direction);
  const auto after = [&](double travel) { return travel >= longest ? to : from + direction * std::max(travel, 0.0); };
  if (closing > 0) {
    // Slope and slope.
    const Vec2 centre = after((edge.above(from) - radius) / closing);
    // Edges in line but for rounding cross anywhere, and the circle is not really stopped.
    if (edge.along(centre) < 0 && !edge.blocks(to, radius - roundingAt(to, radius))) return to;
    if (edge.along(centre) <= edge.length) return centre;
  }
  // Slope and peak.
  const double aside = cross(direction, edge.to - from);
  return after(dot(edge.to - from, direction) - std::sqrt(std::max(0.0, (radius - aside) * (radius + aside))));
}

// The circle rolls over `peak`, with its centre going from `from` to `to`, until it meets `edge`.
Vec2 stopOfRoll(Vec2 from, Vec2 to, Vec2 peak, const Edge& edge, double radius) {
  const auto precedes = [&](Vec2 a, Vec2 b) {
    return dot(a - peak, b - peak) > 0 ? cross(a - peak, b - peak) < 0 : a.x < b.x;
  };
  // Peak and slope.
  const double height = std::clamp(edge.above(peak), 0.0, 2 * radius);
  const double ahead = std::sqrt(height * (2 * radius - height)), along = edge.along(peak) + ahead;
  Vec2 centre = peak + edge.normal() * (radius - height) + edge.direction * ahead;
  if (along < -roundingAt(peak, radius) || along > edge.length) {
    // Peak and peak.
    const Vec2 chord = edge.to - peak;
    const double chord2 = dot(chord, chord);
    if (chord2 == 0) return to;
    centre = peak + chord * 0.5 + leftOf(chord) * std::sqrt(std::max(0.0, radius * radius / chord2 - 0.25));
  }
  return precedes(centre, from) ? from : precedes(to, centre) ? to : centre;
}

}  // namespace

ScallopHull::ScallopHull(const Chain& chain, double radius) : chain_(chain), radius_(radius) {
  if (!(radius > 0)) throw std::invalid_argument("the radius of a scallop hull must be above 0");
  if (chain.empty()) return;
  touches_.reserve(chain.size());
  radius == kInfinity ? wrapConvexly() : slideCircle();
}

void ScallopHull::slideCircle() {
  const double r = radius_;
  touches_.emplace_back(chain_[0] - Vec2{r, 0}, 0, false, false);
  // Where the centre starts to roll over the latest vertex.
  Vec2 roll = touches_.back().start;
  for (int i = 1; i < countOf(chain_); ++i) {
    const Vec2 a = chain_[i - 1], b = chain_[i];
    if (!(b.x >= a.x)) throw std::invalid_argument("the chain of a scallop hull must be monotone");
    if (dot(b - a, b - a) == 0) continue;
    const Edge edge(a, b);
    const double reach = r - roundingAt(b, r);

    // Forward inclusion: the circle rolls over a convex vertex and on to the new edge.
    if (edge.along(roll) <= 0 && !(roll.x > b.x && roll.y < b.y)) {
      touches_.emplace_back(a + edge.normal() * r, i, true, false);
      roll = b + edge.normal() * r;
      continue;
    }

    // Backward exclusion: give up each place that the new edge blocks, and stop the circle after the last free one.
    Vec2 blocked = roll;
    const size_t before = touches_.size();
    while (touches_.size() > 1 && edge.blocks(touches_.back().start, reach)) {
      blocked = touches_.back().start;
      touches_.pop_back();
    }
    Touch& last = touches_.back();
    const Vec2 peak = chain_[last.edge];
    Vec2 stop = last.start;
    if (last.slides) {
      const Edge slope(chain_[last.edge - 1], peak);
      if (last.rolls) {
        stop = peak + slope.normal() * r;
        last.rolls = touches_.size() < before && !edge.blocks(stop, reach);
        if (!last.rolls) blocked = stop;
      }
      if (!last.rolls) stop = stopOfSlide(last.start, blocked, slope.direction, edge, r);
    }
    if (last.rolls) stop = stopOfRoll(stop, blocked, peak, edge, r);

    const bool slides = edge.along(stop) < edge.length && edge.above(stop) > 0;
    touches_.emplace_back(stop, i, slides, true);
    roll = slides ? b + edge.normal() * r : stop;
  }
}

void ScallopHull::wrapConvexly() {
  touches_.emplace_back(Vec2{}, 0, false, false);
  for (int i = 1; i < countOf(chain_); ++i) {
    const Vec2 b = chain_[i], step = b - chain_[i - 1];
    if (!(step.x >= 0)) throw std::invalid_argument("the chain of a scallop hull must be monotone");
    if (dot(step, step) == 0) continue;
    bool adjacent = true;
    for (; touches_.size() > 1; adjacent = false) {
      const Vec2 top = chain_[touches_.back().edge], before = chain_[touches_[touches_.size() - 2].edge];
      const double turn = cross(top - before, b - top);
      const bool climbsBack = turn == 0 && top.y < before.y && b.y > top.y;
      if (turn <= 0 && !climbsBack) break;
      touches_.pop_back();
    }
    if (distance(chain_[touches_.back().edge], b) > 0) touches_.emplace_back(Vec2{}, i, adjacent, !adjacent);
  }
}

Support ScallopHull::entryOf(size_t touch) const {
  const Touch& own = touches_[touch];
  if (!own.slides) return {chain_[own.edge], own.edge, true};
  if (!own.afterLid) return {chain_[own.edge - 1], own.edge, false};
  const Edge edge(chain_[own.edge - 1], chain_[own.edge]);
  return {edge.from + edge.direction * std::max(0.0, edge.along(own.start)), own.edge, false};
}

Support ScallopHull::exitOf(size_t touch) const {
  const Touch& own = touches_[touch];
  if (own.rolls) return {chain_[own.edge], own.edge, true};
  const Edge edge(chain_[own.edge - 1], chain_[own.edge]);
  const double along = std::clamp(edge.along(touches_[touch + 1].start), 0.0, edge.length);
  return {edge.from + edge.direction * along, own.edge, false};
}

std::vector<HullPiece> ScallopHull::pieces() const {
  std::vector<HullPiece> pieces;
  pieces.reserve(touches_.size());
  const auto add = [&](const Support& from, const Support& to, bool isLid, Vec2 centre) {
    if (distance(from.point, to.point) > roundingAt(to.point, 0)) pieces.push_back({from, to, isLid, centre});
  };
  for (size_t k = 1; k < touches_.size(); ++k) {
    const Support entry = entryOf(k);
    if (touches_[k].afterLid) add(exitOf(k - 1), entry, true, touches_[k].start);
    if (touches_[k].slides) add(entry, exitOf(k), false, {});
  }
  return pieces;
}

void ScallopHull::traceOffset(const std::function<void(const OffsetPiece&)>& visit) const {
  if (radius_ == kInfinity) return;
  for (size_t k = 0; k < touches_.size(); ++k) {
    const Touch& touch = touches_[k];
    const Vec2 peak = chain_[touch.edge];
    const Vec2 end = k + 1 < touches_.size() ? touches_[k + 1].start : peak + Vec2{radius_, 0};
    Vec2 roll = touch.rolls ? touch.start : end;
    if (touch.slides && touch.rolls) roll = peak + Edge(chain_[touch.edge - 1], peak).normal() * radius_;
    const auto add = [&](Vec2 from, Vec2 to, bool isArc) {
      if (std::abs(to.x - from.x) + std::abs(to.y - from.y) > roundingAt(to, 0)) visit({from, to, touch.edge, isArc});
    };
    add(touch.start, roll, false);
    add(roll, end, true);
  }
}

}  // namespace scallop
