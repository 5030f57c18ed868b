// Cutting triangles with a plane, and the monotone chains that the section shows from above.
#pragma once

#include <vector>

#include "core/geometry/triangle.h"
#include "core/machining/scallop_hull/scallop_hull.h"

namespace scallop {

struct SectionPlane {
  Vec3 origin, along, up;  // the directions are perpendicular unit vectors

  Vec3 normal() const { return cross(along, up); }
  Vec2 inPlane(const Vec3& p) const { return {dot(p - origin, along), dot(p - origin, up)}; }
  Vec3 directionInSpace(Vec2 d) const { return along * d.x + up * d.y; }
  Vec3 inSpace(Vec2 p) const { return origin + directionInSpace(p); }
};

struct SectionEdge {
  Vec2 from, to;
  int triangle = 0;
};

// Appends where the plane meets the triangle, if that is more than a point.
void addSection(const SectionPlane& plane, const Triangle& triangle, int index, std::vector<SectionEdge>& edges);

struct VisibleChain {
  Chain points;
  // Where each edge came from. It is -1 for an upright edge, which may be a wall or the side of a shadow, and in a gap.
  std::vector<int> triangles;
};

// From left to right; edges may cross. A chain ends at the foot of any wall there. A gap narrower than `openGap` ends
// no chain: it becomes a notch, too deep for a circle that wide to feel.
std::vector<VisibleChain> visibleChains(std::vector<SectionEdge> edges, double openGap);

}  // namespace scallop
