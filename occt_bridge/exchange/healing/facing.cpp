#include "occt_bridge/exchange/healing/facing.h"

#include "core/support/indices.h"

namespace scallop::exchange {

// Each face has two sides, 2f and 2f + 1. Neighbours that agree run along their edge in opposite directions.
Facing facingOf(int faces, std::vector<EdgeUse> uses) {
  std::sort(uses.begin(), uses.end(), [](const EdgeUse& a, const EdgeUse& b) { return a.edge < b.edge; });
  Facing facing;
  Groups sides(2 * faces);
  for (std::size_t first = 0, end = 0; first < uses.size(); first = end) {
    while (end < uses.size() && uses[end].edge == uses[first].edge) ++end;
    facing.openEdges += (end - first) % 2;
    if (end - first != 2) continue;
    const EdgeUse &a = uses[first], &b = uses[first + 1];
    const int turned = a.isForward == b.isForward ? 1 : 0;
    sides.join(2 * a.face, 2 * b.face + turned);
    sides.join(2 * a.face + 1, 2 * b.face + 1 - turned);
  }
  std::vector<int> fronts(2 * faces);
  for (int face = 0; face < faces; ++face) ++fronts[sides.of(2 * face)];
  for (int face = 0; face < faces; ++face) {
    const int front = sides.of(2 * face), back = sides.of(2 * face + 1);
    if (std::pair(fronts[front], back) < std::pair(fronts[back], front)) facing.toTurn.push_back(face);
  }
  return facing;
}

}  // namespace scallop::exchange
