// A connected run of lines, arcs and helices: what a strategy makes before linking.
#pragma once

#include <scallop/tool_path.h>

#include <vector>

#include "core/geometry/vec.h"

namespace scallop::toolpath {

using Polyline = std::vector<Vec3>;

inline Vec3 vecOf(const Coordinates& p) { return {p[0], p[1], p[2]}; }
inline Coordinates coordinatesOf(const Vec3& p) { return {p.x, p.y, p.z}; }

// A point with the plane's two axes first and its normal last, and back.
Vec3 intoPlane(const Vec3& p, ArcPlane plane);
Vec3 outOfPlane(const Vec3& p, ArcPlane plane);

// It starts where the one before it ends.
struct Segment {
  Vec3 to;
  double sweep = 0;  // radians anticlockwise, of any size; 0 for a line
  Vec3 centre = {};  // its height along the plane's normal does not matter
  ArcPlane plane = ArcPlane::xy;

  bool isArc() const { return sweep != 0; }
  double radius() const;
  Vec3 at(const Vec3& from, double share) const;
  double length(const Vec3& from) const;
  double lowest(const Vec3& from) const;
  // Between two shares of its length.
  Segment part(const Vec3& from, double first, double last) const {
    return {last < 1 ? at(from, last) : to, sweep * (last - first), centre, plane};
  }
  // Appends points after `from`, up to `to`, whose chords stay within `deviation`.
  void sample(const Vec3& from, double deviation, Polyline& points) const;
};

inline Segment segmentOf(const Move& move) { return {vecOf(move.to), move.sweep, vecOf(move.centre), move.plane}; }
inline Vec3 startOf(const ToolPath& path, int move) { return vecOf(move > 0 ? path.moves[move - 1].to : path.start); }

struct Pass {
  Vec3 start;
  std::vector<Segment> segments = {};

  // `points` is not empty.
  static Pass through(const Polyline& points);

  const Vec3& end() const { return segments.empty() ? start : segments.back().to; }
  bool isClosed() const;
  double length() const;
  Pass reversed() const;
  Pass raised(double rise) const;
  // Between two lengths from the start.
  Pass part(double first, double last) const;
  Polyline sampled(double deviation) const;

  // `next` starts where this ends.
  void append(const Pass& next) { segments.insert(segments.end(), next.segments.begin(), next.segments.end()); }
  void lineTo(const Vec3& to) { segments.push_back({to}); }
  void arcTo(const Vec3& to, const Vec3& centre, double sweep, ArcPlane plane = ArcPlane::xy) {
    segments.push_back({to, sweep, centre, plane});
  }
};

}  // namespace scallop::toolpath
