// A rectangle of a surface, cut into tiles that are nearly flat. Tiles give iteration its starting points.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/box_tree.h"
#include "core/geometry/surface.h"

namespace scallop {

// A box with its own axes that holds one tile. The last axis is the normal.
struct Tile {
  Box2 uv;
  Vec3 middle;  // the surface at the centre of `uv`
  Vec3 centre;
  std::array<Vec3, 3> axes;
  std::array<double, 3> half{};
  Box3 box;

  Vec3 clamp(const Vec3& p) const;
  bool overlaps(const Tile& other, double margin) const;
};

class Tiling {
 public:
  Tiling() = default;
  // Tiles shorter than `least` are not split however they bend.
  Tiling(const Surface& surface, const Box2& domain, double least);

  const std::vector<Tile>& tiles() const { return tiles_; }
  const BoxTree& tree() const { return tree_; }
  const Box3& box() const { return box_; }
  bool areNeighbours(int a, int b) const;

  // The centres of the tiles within `range` of `p` that are nearer to it than their neighbours.
  std::vector<Vec2> hintsNear(const Vec3& p, double range) const;
  Vec2 nearestHint(const Vec3& p) const;

 private:
  std::vector<Tile> tiles_;  // v varies fastest
  int rows_ = 0, columns_ = 0;
  BoxTree tree_;
  Box3 box_;
};

}  // namespace scallop
