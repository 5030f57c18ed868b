#pragma once

class TopoDS_Shape;

namespace scallop {

// The volume that the faces of a shape enclose, to about one part in a million.
double enclosedVolume(const TopoDS_Shape& shape);

// The same, to about one part in ten thousand, in a fraction of the time.
double roughVolume(const TopoDS_Shape& shape);

}  // namespace scallop
