// A constrained Delaunay triangulation of a region of the plane, by the even-odd rule. Points are rounded to a fine
// lattice, on which every turn is exact, so outlines may touch, overlap and cross.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::mesh {

class Delaunay {
 public:
  using Side = std::array<int, 2>;

  // `walls` join `points` into closed loops, in a box with an area. Circles are round once each axis is multiplied by
  // its `stretch`. Where two walls cross, both get a vertex.
  Delaunay(const std::vector<Vec2>& points, const std::vector<Side>& walls, Vec2 stretch);

  // False if the walls were too tangled to place. Nothing else may then be asked.
  bool isComplete() const { return crossingsLeft_ >= 0; }
  int vertexCount() const { return static_cast<int>(spots_.size()); }
  // Points that round alike share a vertex.
  int vertexOf(int point) const { return vertexOf_[point]; }
  Vec2 position(int vertex) const;

  // Adds a vertex if `p` is inside, new, and outside the ellipse with half-axes `clearance` round any point of a wall
  // of its triangle. It looks for `p` from the vertex `near`. All sides that this makes end at the new vertex.
  bool add(Vec2 p, int near, Vec2 clearance = {});

  // The vertices that sides through the inside join to `vertex`. Walls are not among those sides.
  void innerNeighbours(int vertex, std::vector<int>& neighbours) const;
  bool areJoined(int a, int b) const { return halfBetween(a, b) >= 0; }
  // Those inside, anticlockwise.
  std::vector<std::array<int, 3>> triangles() const;

 private:
  using Spot = std::array<std::int64_t, 2>;
  enum class Wall : std::uint8_t { none, even, odd };  // by how many outlines run along it
  // One of the two directions of a side. Triangle t has the halves 3t, 3t + 1 and 3t + 2.
  struct Half {
    int from = -1, twin = -1;
    Wall wall = Wall::none;
  };

  static int next(int half) { return half % 3 == 2 ? half - 2 : half + 1; }
  static int previous(int half) { return half % 3 == 0 ? half + 2 : half - 1; }
  int from(int half) const { return halves_[half].from; }
  int to(int half) const { return from(next(half)); }
  int apex(int half) const { return from(previous(half)); }
  int nextRound(int half) const { return halves_[previous(half)].twin; }
  int halfBetween(int a, int b) const;

  Spot spotOf(Vec2 p) const;
  std::int64_t turn(int a, int b, const Spot& c) const;
  bool breaksCircle(int half) const;
  int locate(const Spot& spot, int near);
  bool isNearWall(int triangle, Vec2 p, Vec2 clearance) const;

  int newTriangle(int like);
  void setTriangle(int triangle, const Half& base, int second, int third);
  void pair(int a, int b, Wall wall = Wall::none);
  int insert(const Spot& spot, int triangle);
  void flip(int half);
  void flipRound();

  void addWall(int a, int b, Wall wall);
  int followWall(int a, int b, std::vector<Side>& crossed) const;
  void clearWay(int a, int b, std::vector<Side>& crossed);
  void relax(std::vector<Side> sides);
  int crossingOf(int a, int b, const Side& wall);
  void markInside();

  Vec2 origin_, step_, metric_;
  std::vector<Spot> spots_;
  std::vector<int> halfAt_, vertexOf_;
  std::vector<Half> halves_;
  std::vector<bool> inside_;
  std::vector<int> doubtful_;  // halves that face the newest vertex, and may need a flip
  unsigned dice_ = 1;
  int crossingsLeft_;
};

}  // namespace scallop::mesh
