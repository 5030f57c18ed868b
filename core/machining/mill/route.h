// Moves that the tool might make next.
#pragma once

#include "core/machining/toolpath/pass.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/machining/voronoi/outline.h"

namespace scallop::milling {

struct Route {
  Vec3 start;
  std::vector<Move> moves = {};

  Vec3 end() const { return moves.empty() ? start : toolpath::vecOf(moves.back().to); }

  // A line of no length is left out. A feed of 0 is that of the kind.
  void add(const toolpath::Segment& segment, MoveKind kind, double feed = 0) {
    if (!segment.isArc() && distance(segment.to, end()) <= toolpath::kSamePoint) return;
    moves.push_back({kind, toolpath::coordinatesOf(segment.to), segment.sweep, toolpath::coordinatesOf(segment.centre),
                     segment.plane, feed});
  }
  void lineTo(const Vec3& to, MoveKind kind) { add({to}, kind); }
  void follow(const toolpath::Pass& pass, MoveKind kind, double feed = 0) {
    for (const toolpath::Segment& segment : pass.segments) add(segment, kind, feed);
  }
  // `next` starts where this ends.
  Route then(const Route& next) const {
    Route both = *this;
    both.moves.insert(both.moves.end(), next.moves.begin(), next.moves.end());
    return both;
  }
};

inline Vec3 atHeight(Vec2 p, double height) { return {p.x, p.y, height}; }

// The chain is not empty.
inline toolpath::Pass passAlong(const voronoi::Chain& chain, double height) {
  toolpath::Pass pass{atHeight(chain.front().from, height)};
  for (const voronoi::Span& span : chain)
    if (span.length() > toolpath::kSamePoint) pass.arcTo(atHeight(span.to, height), lifted(span.centre), span.sweep);
  return pass;
}

}  // namespace scallop::milling
