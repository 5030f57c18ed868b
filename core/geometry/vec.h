// Points, directions and axis-aligned boxes in the plane and in space.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace scallop {

constexpr double kPi = 3.14159265358979323846;
constexpr double kDegree = kPi / 180;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Vec2 {
  double x = 0, y = 0;

  double operator[](int axis) const { return axis == 0 ? x : y; }
  double& operator[](int axis) { return axis == 0 ? x : y; }
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
inline Vec2 operator*(Vec2 a, double k) { return {a.x * k, a.y * k}; }
inline Vec2 operator/(Vec2 a, double k) { return {a.x / k, a.y / k}; }
inline double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double norm(Vec2 a) { return std::sqrt(dot(a, a)); }
inline double distance(Vec2 a, Vec2 b) { return norm(a - b); }
// A quarter turn anticlockwise.
inline Vec2 leftOf(Vec2 a) { return {-a.y, a.x}; }
inline Vec2 turned(Vec2 a, double angle) { return a * std::cos(angle) + leftOf(a) * std::sin(angle); }
// From -pi to pi.
inline double turnBetween(Vec2 a, Vec2 b) { return std::atan2(cross(a, b), dot(a, b)); }

struct Vec3 {
  double x = 0, y = 0, z = 0;

  double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
};

inline Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vec3 operator-(const Vec3& a) { return {-a.x, -a.y, -a.z}; }
inline Vec3 operator*(const Vec3& a, double k) { return {a.x * k, a.y * k, a.z * k}; }
inline Vec3 operator/(const Vec3& a, double k) { return a * (1 / k); }
inline Vec3& operator+=(Vec3& a, const Vec3& b) { return a = a + b; }
inline double dot(const Vec3& a, const Vec3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double squaredNorm(const Vec3& a) { return dot(a, a); }
inline double norm(const Vec3& a) { return std::sqrt(dot(a, a)); }
inline double distance(const Vec3& a, const Vec3& b) { return norm(a - b); }
// The zero vector stays zero.
inline Vec3 unit(const Vec3& a) {
  const double length = norm(a);
  return length > 0 ? a / length : a;
}
inline double angleBetween(const Vec3& a, const Vec3& b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }
// The part of `a` across the unit vector `axis`.
inline Vec3 across(const Vec3& a, const Vec3& axis) { return a - axis * dot(a, axis); }
inline Vec3 anyPerpendicular(const Vec3& axis) {
  return unit(across(std::abs(axis.x) < 0.8 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}, axis));
}

template <class Value>
Value lerp(const Value& a, const Value& b, double share) {
  return a + (b - a) * share;
}

inline Vec2 flat(const Vec3& a) { return {a.x, a.y}; }
inline Vec3 lifted(Vec2 a) { return {a.x, a.y, 0}; }

// The copy of `value` nearest to `target`. A period of 0 means that there is only one.
inline double wrapNear(double value, double target, double period) {
  const bool isFar = period > 0 && 2 * std::abs(target - value) >= period;
  return isFar ? value + period * std::round((target - value) / period) : value;
}
inline Vec2 wrapNear(Vec2 value, Vec2 target, Vec2 period) {
  return {wrapNear(value.x, target.x, period.x), wrapNear(value.y, target.y, period.y)};
}

// How far along the segment from `a` to `b` its nearest point to `p` lies, from 0 to 1.
inline double shareAlong(const Vec3& p, const Vec3& a, const Vec3& b) {
  const double length2 = squaredNorm(b - a);
  return length2 > 0 ? std::clamp(dot(p - a, b - a) / length2, 0.0, 1.0) : 0.0;
}
inline double distanceToSegment(const Vec3& p, const Vec3& a, const Vec3& b) {
  return distance(p, lerp(a, b, shareAlong(p, a, b)));
}

struct Box2 {
  Vec2 low{kInfinity, kInfinity}, high{-kInfinity, -kInfinity};

  void add(Vec2 p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  Box2 grown(double margin) const { return {low - Vec2{margin, margin}, high + Vec2{margin, margin}}; }
  bool empty() const { return low.x > high.x; }
  bool contains(Vec2 p) const { return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y; }
  Vec2 centre() const { return (low + high) * 0.5; }
  Vec2 size() const { return high - low; }
  Vec2 at(double u, double v) const { return {lerp(low.x, high.x, u), lerp(low.y, high.y, v)}; }
  Vec2 clamp(Vec2 p) const { return {std::clamp(p.x, low.x, high.x), std::clamp(p.y, low.y, high.y)}; }
};

struct Box3 {
  Vec3 low{kInfinity, kInfinity, kInfinity}, high{-kInfinity, -kInfinity, -kInfinity};

  static Box3 around(const Vec3& p, double radius) { return Box3{p, p}.grown(radius); }

  static Box3 spanning(const Vec3& a, const Vec3& b) {
    Box3 box{a, a};
    box.add(b);
    return box;
  }

  void add(const Vec3& p) { add(Box3{p, p}); }
  void add(const Box3& box) {
    low = {std::min(low.x, box.low.x), std::min(low.y, box.low.y), std::min(low.z, box.low.z)};
    high = {std::max(high.x, box.high.x), std::max(high.y, box.high.y), std::max(high.z, box.high.z)};
  }
  Box3 grown(double margin) const { return {low - Vec3{margin, margin, margin}, high + Vec3{margin, margin, margin}}; }
  bool empty() const { return low.x > high.x; }
  bool overlaps(const Box3& box) const {
    return low.x <= box.high.x && box.low.x <= high.x && low.y <= box.high.y && box.low.y <= high.y &&
           low.z <= box.high.z && box.low.z <= high.z;
  }
  Vec3 centre() const { return (low + high) * 0.5; }
  Vec3 size() const { return high - low; }
  double squaredDistanceTo(const Vec3& p) const {
    return squaredNorm({std::max({low.x - p.x, p.x - high.x, 0.0}), std::max({low.y - p.y, p.y - high.y, 0.0}),
                        std::max({low.z - p.z, p.z - high.z, 0.0})});
  }
};

inline Box2 flat(const Box3& box) { return {flat(box.low), flat(box.high)}; }
inline Box3 lifted(const Box2& box) { return {lifted(box.low), lifted(box.high)}; }

}  // namespace scallop
