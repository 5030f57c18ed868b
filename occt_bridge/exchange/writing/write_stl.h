#pragma once

#include <scallop/stock.h>

#include <TopoDS_Shape.hxx>

#include <iosfwd>

namespace scallop::exchange {

// Meshes the shape itself. Throws a FailureError if a face cannot be meshed, where OCCT's writers would leave a hole.
void meshForFile(const TopoDS_Shape& shape);

// Meshes a copy of the shape and writes binary STL.
void writeStl(const TopoDS_Shape& shape, std::ostream& stream);
void writeStl(const Facets& triangles, std::ostream& stream);

}  // namespace scallop::exchange
