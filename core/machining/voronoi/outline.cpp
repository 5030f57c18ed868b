#include "core/machining/voronoi/outline.h"

namespace scallop::voronoi {
namespace {

// How far the arc must turn from its start to face `direction`, from 0 to a full turn.
double turnTo(const Span& arc, Vec2 direction) {
  const double turn = turnBetween(arc.from - arc.centre, direction) * (arc.sweep > 0 ? 1 : -1);
  return turn < 0 ? turn + 2 * kPi : turn;
}

bool faces(const Span& arc, Vec2 direction) { return turnTo(arc, direction) <= std::abs(arc.sweep); }

}  // namespace

Vec2 Span::at(double share) const {
  if (share == 0) return from;
  if (share == 1) return to;
  return isArc() ? centre + turned(from - centre, sweep * share) : lerp(from, to, share);
}

double Span::shareNearest(Vec2 p) const {
  if (!isArc()) return shareAlong(lifted(p), lifted(from), lifted(to));
  const double share = turnTo(*this, p - centre) / std::abs(sweep);
  if (share <= 1) return share;
  return distance(p, from) < distance(p, to) ? 0 : 1;
}

std::vector<double> Span::sharesOnLine(Vec2 a, Vec2 b) const {
  std::vector<double> shares;
  if (distance(a, b) == 0) return shares;
  const Vec2 along = (b - a) / distance(a, b);
  if (!isArc()) {
    const double first = cross(along, from - a), last = cross(along, to - a);
    if (first * last < 0) shares.push_back(first / (first - last));
    return shares;
  }
  const double height = cross(along, centre - a), halfChord2 = radius() * radius() - height * height;
  if (halfChord2 <= 0) return shares;
  for (const double side : {-1.0, 1.0}) {
    const double turn = turnTo(*this, along * (side * std::sqrt(halfChord2)) - leftOf(along) * height);
    if (turn < std::abs(sweep)) shares.push_back(turn / std::abs(sweep));
  }
  return shares;
}

double Span::distanceToSegment(Vec2 a, Vec2 b) const {
  const Span segment{a, b};
  double least = std::min({distanceTo(a), distanceTo(b), segment.distanceTo(from), segment.distanceTo(to)});
  for (const double share : sharesOnLine(a, b)) least = std::min(least, segment.distanceTo(at(share)));
  if (isArc()) least = std::min(least, distanceTo(segment.at(segment.shareNearest(centre))));
  return least;
}

Box2 Span::box() const {
  Box2 box;
  box.add(from);
  box.add(to);
  if (!isArc()) return box;
  for (const Vec2 axis : {Vec2{1, 0}, Vec2{0, 1}, Vec2{-1, 0}, Vec2{0, -1}}) {
    if (faces(*this, axis)) box.add(centre + axis * radius());
  }
  return box;
}

Chain loopOf(const Polygon& polygon) {
  Chain loop;
  loop.reserve(polygon.size());
  for (size_t i = 0; i < polygon.size(); ++i) loop.push_back({polygon[i], polygon[(i + 1) % polygon.size()]});
  return loop;
}

Chain loopOf(const Box2& box) {
  return loopOf(Polygon{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}});
}

Chain circleOf(Vec2 centre, double radius) {
  const Vec2 start = centre + Vec2{radius, 0};
  return {{start, start, centre, 2 * kPi}};
}

Area areaOf(const std::vector<Polygon>& polygons) {
  Area area;
  for (const Polygon& polygon : polygons) area.push_back(loopOf(polygon));
  return area;
}

Chain reversed(const Chain& chain) {
  Chain back;
  back.reserve(chain.size());
  for (auto span = chain.rbegin(); span != chain.rend(); ++span) back.push_back(span->reversed());
  return back;
}

std::vector<Vec2> pointsOf(const Chain& chain, double tolerance) {
  std::vector<Vec2> points;
  if (!chain.empty()) points.push_back(chain.front().from);
  for (const Span& span : chain) {
    const double perRadian = span.isArc() ? std::max(1.0, std::sqrt(span.radius() / (8 * tolerance))) : 0;
    const int steps = 1 + static_cast<int>(std::abs(span.sweep) * perRadian);
    for (int i = 1; i <= steps; ++i) points.push_back(span.at(1.0 * i / steps));
  }
  return points;
}

double lengthOf(const Chain& chain) {
  double sum = 0;
  for (const Span& span : chain) sum += span.length();
  return sum;
}

double signedArea(const Chain& loop) {
  double twice = 0;
  for (const Span& span : loop) {
    twice += cross(span.from - loop.front().from, span.to - loop.front().from);
    if (span.isArc()) twice += span.radius() * span.radius() * (span.sweep - std::sin(span.sweep));
  }
  return twice / 2;
}

double signedArea(const Area& area) {
  double sum = 0;
  for (const Chain& loop : area) sum += signedArea(loop);
  return sum;
}

Box2 boxOf(const Area& area) {
  Box2 all;
  for (const Chain& loop : area) {
    for (const Span& span : loop) {
      const Box2 box = span.box();
      all.add(box.low);
      all.add(box.high);
    }
  }
  return all;
}

Area complementOf(const Area& area, const Box2& frame) {
  Area rest{loopOf(frame)};
  for (const Chain& loop : area) rest.push_back(reversed(loop));
  return rest;
}

}  // namespace scallop::voronoi
