// Making faces or triangles agree on which side is outside.
#pragma once

#include <cstddef>
#include <vector>

namespace scallop::exchange {

// One passage of a face's boundary along an edge.
struct EdgeUse {
  std::size_t edge = 0;
  int face = 0;
  bool isForward = true;
};

struct Facing {
  // In each connected patch, the fewer of the faces that disagree.
  std::vector<int> toTurn;
  std::size_t openEdges = 0;
};

// The faces are numbered from 0.
Facing facingOf(int faces, std::vector<EdgeUse> uses);

}  // namespace scallop::exchange
