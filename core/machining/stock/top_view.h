// A mesh seen from above, at the centres of a lattice's cells.
#pragma once

#include <vector>

#include "core/geometry/triangle.h"
#include "core/machining/stock/lattice.h"

namespace scallop::stock {

struct TopView {
  static constexpr int kNoTriangle = -1;

  TopView(const std::vector<Triangle>& mesh, const Lattice& lattice);

  std::vector<float> heights;  // minus infinity where there is no triangle
  std::vector<int> triangles;
};

// For each cell, a height that the mesh does not pass anywhere in it.
std::vector<float> ceilingsOf(const std::vector<Triangle>& mesh, const Lattice& lattice, const TopView& view);

}  // namespace scallop::stock
