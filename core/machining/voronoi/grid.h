// The integer grid on which segments are intersected and the Voronoi diagram is built.
#pragma once

#include <cstdint>

#include "core/geometry/vec.h"

namespace scallop::voronoi {

struct GridPoint {
  std::int64_t x = 0, y = 0;
};

inline bool operator==(GridPoint a, GridPoint b) { return a.x == b.x && a.y == b.y; }
inline bool operator!=(GridPoint a, GridPoint b) { return !(a == b); }
inline bool operator<(GridPoint a, GridPoint b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
inline GridPoint operator+(GridPoint a, GridPoint b) { return {a.x + b.x, a.y + b.y}; }
inline GridPoint operator-(GridPoint a, GridPoint b) { return {a.x - b.x, a.y - b.y}; }
inline std::int64_t cross(GridPoint a, GridPoint b) { return a.x * b.y - a.y * b.x; }
inline std::int64_t dot(GridPoint a, GridPoint b) { return a.x * b.x + a.y * b.y; }
inline Vec2 real(GridPoint a) { return {static_cast<double>(a.x), static_cast<double>(a.y)}; }

struct GridSegment {
  GridPoint from, to;
  int source = 0;  // whatever its maker numbers the original curves by
};

class Grid {
 public:
  // Covers `box`, with its axes turned by `angle`.
  explicit Grid(const Box2& box, double angle = 0)
      : origin_(box.centre()),
        axis_{std::cos(angle), std::sin(angle)},
        step_(std::max(norm(box.size()), kLeastSize) / kStepsAcross) {}

  double step() const { return step_; }
  GridPoint snap(Vec2 p) const {
    return {std::llround(dot(axis_, p - origin_) / step_), std::llround(cross(axis_, p - origin_) / step_)};
  }
  Vec2 place(Vec2 p) const { return origin_ + (axis_ * p.x + leftOf(axis_) * p.y) * step_; }
  Vec2 place(GridPoint p) const { return place(real(p)); }

 private:
  // Products of doubled differences then fit in 64 bits.
  static constexpr double kStepsAcross = 1 << 29;
  static constexpr double kLeastSize = 1e-6;

  Vec2 origin_, axis_;
  double step_;
};

}  // namespace scallop::voronoi
