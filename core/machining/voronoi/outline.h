// Regions of the plane bounded by lines and arcs.
#pragma once

#include <vector>

#include "core/geometry/region.h"
#include "core/geometry/vec.h"

namespace scallop::voronoi {

// A line, or an arc of up to a full turn.
struct Span {
  Vec2 from, to;
  Vec2 centre = {};
  double sweep = 0;  // anticlockwise, in radians; 0 for a line

  bool isArc() const { return sweep != 0; }
  double radius() const { return distance(from, centre); }
  double length() const { return isArc() ? radius() * std::abs(sweep) : distance(from, to); }
  // A share runs from 0 at `from` to 1 at `to`.
  Vec2 at(double share) const;
  Span part(double first, double last) const { return {at(first), at(last), centre, sweep * (last - first)}; }
  Span reversed() const { return {to, from, centre, -sweep}; }
  double shareNearest(Vec2 p) const;
  double distanceTo(Vec2 p) const { return distance(p, at(shareNearest(p))); }
  double distanceToSegment(Vec2 a, Vec2 b) const;
  // Where it crosses the endless line through `a` and `b`.
  std::vector<double> sharesOnLine(Vec2 a, Vec2 b) const;
  Box2 box() const;
};

// Spans joined end to end. A loop is a chain that ends where it starts.
using Chain = std::vector<Span>;
// Loops with the region on their left: outer ones run anticlockwise, and islands clockwise. They may touch and cross:
// the region is where their winding number is above 0.
using Area = std::vector<Chain>;

Chain loopOf(const Polygon& polygon);
Chain loopOf(const Box2& box);
Chain circleOf(Vec2 centre, double radius);
Area areaOf(const std::vector<Polygon>& polygons);
Chain reversed(const Chain& chain);
// From the start to the end, both included, with chords within `tolerance` of the arcs.
std::vector<Vec2> pointsOf(const Chain& chain, double tolerance);

double lengthOf(const Chain& chain);
double signedArea(const Chain& loop);
double signedArea(const Area& area);
Box2 boxOf(const Area& area);

// The rest of `frame`, which surrounds the area.
Area complementOf(const Area& area, const Box2& frame);

}  // namespace scallop::voronoi
