#pragma once

#include <TopoDS_Shape.hxx>

namespace scallop::bench {

// A plate of square tiles, 40 wide and 10 high. Each has a dome, a pocket with an island, and a countersunk hole.
TopoDS_Shape tiledPlate(int columns, int rows);

}  // namespace scallop::bench
