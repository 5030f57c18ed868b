// The shape of a tool's end, and the surface that it leaves along one move.
#pragma once

#include "core/machining/toolpath/pass.h"

namespace scallop::stock {

// A surface of revolution about the tool's axis. Above it, the tool is an endless cylinder.
struct Cutter {
  double radius = 0;
  double corner = 0;  // the radius of its rounded edge; a ball is all corner
  double cone = 0;    // the slope of a drill's point
  double lift = 0;    // of its lowest point above the tip

  static Cutter of(const Tool& tool);
  // The tool must have one.
  static Cutter holderOf(const Tool& tool) { return {tool.holderDiameter / 2, 0, 0, tool.holderHeight}; }

  bool isFlat() const { return corner == 0 && cone == 0; }
  bool isBall() const { return corner == radius; }
  // How far the surface is above the tip, at a distance from the axis of up to the radius.
  double rise(double out) const {
    const double onCorner = out - (radius - corner);
    if (onCorner <= 0) return lift + cone * out;
    return lift + cone * out + corner - std::sqrt(std::max(0.0, corner * corner - onCorner * onCorner));
  }
  // Smaller all round by this much; larger if it is negative.
  Cutter shrunk(double by) const;
};

// A short move of the tip: a line, or a level arc of at most a quarter turn.
struct Step {
  Vec3 from;
  toolpath::Segment segment;
  double length = 0;

  static Step between(const Vec3& from, const Vec3& to) { return {from, {to}, distance(from, to)}; }
  double lowest() const { return std::min(from.z, segment.to.z); }
};

// Steps of equal length, at most `longest`. Arcs that are not level become chords within `deviation`.
std::vector<Step> stepsOf(const Vec3& from, const toolpath::Segment& segment, double longest, double deviation);

// The underside of the space that a cutter sweeps in one step.
class Swath {
 public:
  Swath(const Cutter& cutter, const Step& step);

  const Cutter& cutter() const { return cutter_; }
  double lowest() const { return lowest_; }
  Box2 box() const { return box_; }
  // From the axis, where that passes nearest in plan.
  double squaredDistanceTo(Vec2 p) const;

  // kInfinity where the cutter does not pass. With a `spread`, the cutter comes at least this low all over the disc of
  // that radius.
  double heightAt(Vec2 p, double spread = 0) const {
    const double reach = cutter_.radius - spread;
    if (reach <= 0) return kInfinity;
    if (slope_ != 0) return heightOnSlope(p, spread);
    const double out2 = squaredDistanceTo(p);
    if (out2 > reach * reach) return kInfinity;
    return cutter_.isFlat() ? lowest_ : startHeight_ + cutter_.rise(std::sqrt(out2) + spread);
  }

 private:
  double heightOnSlope(Vec2 p, double spread) const;

  Cutter cutter_;
  Vec2 from_, to_, direction_{1, 0}, centre_;
  double length_ = 0;     // in plan
  double arcRadius_ = 0;  // 0 for a line. An arc runs anticlockwise from `from_`
  double startHeight_, slope_ = 0, sine_ = 0, lowest_;
  Box2 box_;
};

inline double Swath::squaredDistanceTo(Vec2 p) const {
  if (arcRadius_ == 0) {
    const Vec2 gap = p - from_ - direction_ * std::clamp(dot(p - from_, direction_), 0.0, length_);
    return dot(gap, gap);
  }
  const Vec2 spoke = p - centre_;
  if (cross(from_ - centre_, spoke) < 0 || cross(spoke, to_ - centre_) < 0)
    return std::min(dot(p - from_, p - from_), dot(p - to_, p - to_));
  const double gap = norm(spoke) - arcRadius_;
  return gap * gap;
}

}  // namespace scallop::stock
