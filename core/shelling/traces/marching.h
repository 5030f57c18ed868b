// Follows the intersection of two sheets, or of one with itself, from a point on it.
#pragma once

#include <optional>

#include "core/shelling/traces/trace.h"

namespace scallop::shelling {

struct Crossing {
  Vec3 point;
  std::array<Vec2, 2> uv;
  Vec3 tangent;     // of unit length
  double sine = 0;  // of the angle between the sheets
  bool isWithinStep = false;
};

class Marcher {
 public:
  // Marching stops short of `joints`, which are traces that the two sheets share already.
  Marcher(const std::vector<Sheet>& sheets, std::array<int, 2> pair, std::vector<const Trace*> joints,
          const Tolerances& tolerances);

  // The crossing that is reached from `p`, if it is within `range` and a trace could start there.
  std::optional<Crossing> seedFrom(const Vec3& p, std::array<Vec2, 2> hints, double range) const;
  std::optional<Trace> follow(const Crossing& seed) const;

 private:
  struct Run {
    std::vector<Crossing> points;
    bool closed = false;
  };

  // Points between the ends of a step, and how far they are from the cubic through those ends.
  struct Inside {
    std::array<Crossing, 2> points;
    double error = 0;
  };

  std::optional<Crossing> converge(Vec3 p, std::array<Vec2, 2> hints, double range, int rounds) const;
  bool isFollowable(const Crossing& crossing) const;
  bool isBesideJoint(const Crossing& crossing) const;
  Inside insideOf(const Crossing& from, const Crossing& to, double direction) const;
  Run walk(const Crossing& seed, double direction) const;
  void reachSingularity(Run& run) const;

  const std::vector<Sheet>& sheets_;
  std::array<int, 2> pair_;
  std::vector<const Trace*> joints_;
  const Tolerances& tolerances_;
  double longestStep_;
};

}  // namespace scallop::shelling
