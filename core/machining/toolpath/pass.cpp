#include "core/machining/toolpath/pass.h"

#include "core/machining/toolpath/tolerances.h"

namespace scallop::toolpath {

Vec3 intoPlane(const Vec3& p, ArcPlane plane) {
  if (plane == ArcPlane::xy) return p;
  return plane == ArcPlane::zx ? Vec3{p.z, p.x, p.y} : Vec3{p.y, p.z, p.x};
}

Vec3 outOfPlane(const Vec3& p, ArcPlane plane) {
  if (plane == ArcPlane::xy) return p;
  return intoPlane(p, plane == ArcPlane::zx ? ArcPlane::yz : ArcPlane::zx);
}

double Segment::radius() const { return norm(flat(intoPlane(to - centre, plane))); }

Vec3 Segment::at(const Vec3& from, double share) const {
  if (!isArc()) return lerp(from, to, share);
  const Vec3 first = intoPlane(from - centre, plane), last = intoPlane(to - centre, plane);
  const double angle = std::atan2(first.y, first.x) + sweep * share;
  const double reach = lerp(norm(flat(first)), norm(flat(last)), share);
  return centre + outOfPlane({reach * std::cos(angle), reach * std::sin(angle), lerp(first.z, last.z, share)}, plane);
}

double Segment::length(const Vec3& from) const {
  return isArc() ? std::hypot(sweep * radius(), intoPlane(to - from, plane).z) : distance(from, to);
}

double Segment::lowest(const Vec3& from) const {
  const double atEnds = std::min(from.z, to.z);
  if (!isArc() || plane == ArcPlane::xy) return atEnds;
  const Vec2 spoke = flat(intoPlane(from - centre, plane)), down = flat(intoPlane({0, 0, -1}, plane));
  const double turn = turnBetween(spoke, down) * (sweep > 0 ? 1 : -1);
  return (turn < 0 ? turn + 2 * kPi : turn) < std::abs(sweep) ? centre.z - radius() : atEnds;
}

void Segment::sample(const Vec3& from, double deviation, Polyline& points) const {
  const int chords = isArc() ? static_cast<int>(std::ceil(std::abs(sweep) * std::sqrt(radius() / (8 * deviation)))) : 1;
  for (int i = 1; i < chords; ++i) points.push_back(at(from, static_cast<double>(i) / chords));
  points.push_back(to);
}

Pass Pass::through(const Polyline& points) {
  Pass pass{points.front()};
  for (size_t i = 1; i < points.size(); ++i) pass.lineTo(points[i]);
  return pass;
}

bool Pass::isClosed() const { return !segments.empty() && distance(start, end()) <= kSamePoint; }

double Pass::length() const {
  double sum = 0;
  for (size_t i = 0; i < segments.size(); ++i) sum += segments[i].length(i == 0 ? start : segments[i - 1].to);
  return sum;
}

Pass Pass::reversed() const {
  Pass back{end()};
  for (size_t i = segments.size(); i-- > 0;) {
    back.arcTo(i == 0 ? start : segments[i - 1].to, segments[i].centre, -segments[i].sweep, segments[i].plane);
  }
  return back;
}

Pass Pass::raised(double rise) const {
  Pass copy = *this;
  copy.start.z += rise;
  for (Segment& segment : copy.segments) {
    segment.to.z += rise;
    segment.centre.z += rise;
  }
  return copy;
}

Pass Pass::part(double first, double last) const {
  Pass piece{start};
  double along = 0;
  for (size_t i = 0; i < segments.size() && along <= last; ++i) {
    const Vec3& from = i == 0 ? start : segments[i - 1].to;
    const double length = segments[i].length(from), begin = along;
    along += length;
    if (along <= first + kSamePoint) {
      piece.start = segments[i].to;
    } else if (last > begin + kSamePoint) {
      const double head = first > begin + kSamePoint ? (first - begin) / length : 0;
      const double tail = last < along - kSamePoint ? (last - begin) / length : 1;
      if (head > 0) piece.start = segments[i].at(from, head);
      piece.segments.push_back(segments[i].part(from, head, tail));
    }
  }
  return piece;
}

Polyline Pass::sampled(double deviation) const {
  Polyline points{start};
  for (const Segment& segment : segments) {
    const Vec3 from = points.back();
    segment.sample(from, deviation, points);
  }
  return points;
}

}  // namespace scallop::toolpath
