#pragma once

class TopoDS_Shape;

namespace scallop {

// The volume that the faces of a shape enclose, to about one part in a million.
double enclosedVolume(const TopoDS_Shape& shape);

}  // namespace scallop
