#pragma once

#include <TopoDS_Shape.hxx>

#include <iosfwd>

namespace scallop::exchange {

// Meshes a copy of the shape and writes binary STL. Throws a FailureError if a face cannot be meshed, where OCCT's
// own writer would leave a hole.
void writeStl(const TopoDS_Shape& shape, std::ostream& stream);

}  // namespace scallop::exchange
