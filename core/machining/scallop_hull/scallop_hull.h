// The scallop hull of a monotone chain, and its offset, in linear time.
// After Chou, Woo, Chen, Tang and Shin, "Scallop hull and its offset".
//
// A circle slides over the chain from left to right. The hull is made of links, which the circle touches, and of lids,
// which are arcs of the circle over the deficiencies that it cannot enter. The offset is the path of the centre.
#pragma once

#include <functional>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

// Finite points whose x never falls. Material is below. Edge i leads to vertex i; "edge" 0 is the first vertex alone.
using Chain = std::vector<Vec2>;

// A point where the circle rests on the chain.
struct Support {
  Vec2 point;
  int edge = 0;
  bool isPeak = false;  // at the vertex that ends the edge, and not on its slope
};

// A link, or a lid. A lid's deficiency is the chain between its supports: the vertices from `firstCovered()` up to
// but without `to.edge`.
struct HullPiece {
  Support from, to;
  bool isLid = false;
  Vec2 centre;  // of a lid of finite radius

  int firstCovered() const { return from.isPeak ? from.edge + 1 : from.edge; }
};

// A line beside an edge, or a clockwise arc about the vertex that ends it.
struct OffsetPiece {
  Vec2 from, to;
  int edge = 0;
  bool isArc = false;
};

class ScallopHull {
 public:
  // The radius is above 0. With kInfinity the hull is the upper convex hull, and its lids are straight.
  // The chain must outlive the hull. Throws std::invalid_argument if it is not monotone, or the radius is not valid.
  ScallopHull(const Chain& chain, double radius);
  ScallopHull(Chain&&, double) = delete;

  // From the first vertex to the last. A vertex that is touched alone is where two pieces meet.
  std::vector<HullPiece> pieces() const;
  // From one radius left of the first vertex to one radius right of the last. An infinite radius has none.
  void traceOffset(const std::function<void(const OffsetPiece&)>& visit) const;

 private:
  // The circle's stay on one edge. It lasts until the next begins.
  struct Touch {
    Touch(Vec2 start, int edge, bool slides, bool afterLid)
        : start(start), edge(edge), slides(slides), afterLid(afterLid) {}

    Vec2 start;  // of the centre
    int edge;
    bool slides;        // along the slope
    bool rolls = true;  // over the peak, after any slide
    bool afterLid;
  };

  void slideCircle();
  void wrapConvexly();
  Support entryOf(size_t touch) const;
  Support exitOf(size_t touch) const;

  const Chain& chain_;
  double radius_;
  std::vector<Touch> touches_;
};

}  // namespace scallop
