// A tool against the part's mesh: how deep a stroke goes, and what the tool could touch.
#pragma once

#include "core/machining/envelope/touch_finder.h"
#include "core/machining/stock/cutter.h"
#include "core/machining/verify/sweep.h"
#include "core/support/progress.h"

namespace scallop::verifying {

class ToolOnPart {
 public:
  // The mesh is within `deviation` of the part.
  ToolOnPart(const Tool& tool, std::vector<Triangle> triangles, double deviation);

  const std::vector<Triangle>& triangles() const { return envelope_.triangles(); }

  const BallEnvelope& envelope() const { return envelope_; }

  // Whether the stroke reaches no deeper into the mesh than this.
  bool clears(const Stroke& stroke, double depth) const;
  // How much the tool would have to shrink all round to be clear, if that is more than `depth`. At most its radius.
  BallEnvelope::Intrusion intrusionOf(const Stroke& stroke, double depth) const;
  // Whether the tool can touch a point of the triangle, with its tip no lower than `floor`.
  bool canTouch(const Triangle& triangle, const Vec3& point, double floor, TouchFinder& finder) const;
  TouchFinder newFinder() const { return {envelope_, slack_}; }

 private:
  std::optional<Vec3> pointInside(const Triangle& triangle, const Stroke& stroke, double depth) const;

  Tool tool_;
  stock::Cutter cutter_;
  BallEnvelope envelope_;
  double slack_;
};

struct DeepestStroke {
  BallEnvelope::Intrusion intrusion;  // without a triangle if nothing reaches into the mesh
  int stroke = -1;
};

// Exact, not sampled; for a bull nose or a drill, to a third of the mesh's deviation. Of equally deep strokes it gives
// the first.
DeepestStroke deepestStroke(const ToolOnPart& part, const std::vector<Stroke>& strokes, const Progress& progress);

}  // namespace scallop::verifying
