#pragma once

#include <vector>

class TopoDS_Shape;

namespace scallop::machining {

// The planes, cylinders and extrusions that stand along Z, and so cast no shadow from above. Numbered from 1,
// ascending.
std::vector<int> uprightFaces(const TopoDS_Shape& shape);

}  // namespace scallop::machining
