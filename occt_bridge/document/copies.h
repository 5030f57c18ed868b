// Copies of documents and parts, at the same scale or another.
#pragma once

#include "occt_bridge/document/reshape.h"

namespace scallop::document {

// A deep copy, scaled about the origin. Adds each face's copy to `map`.
TopoDS_Shape scaledCopy(const TopoDS_Shape& shape, double factor, FaceMap& map);

// In millimetres, sharing no geometry with the original. It has the same occurrences and faces in the same order, with
// their names and looks.
Document copyOf(const Document& document);

}  // namespace scallop::document
