// A new part that was made from faces of other parts, and looks as they do.
#pragma once

#include "occt_bridge/document/reshape.h"

namespace scallop::document {

// Gives `to` the looks of a face, in its place in the occurrence: those of its assemblies, its part and itself.
void inheritLooks(const Occurrence& occurrence, const TopoDS_Shape& face, const TDF_Label& to);

// `map` leads from the document's faces, in their places, to those of `shape`. The new part has the name of the first
// part that it comes from, and then the suffix.
TDF_Label addDerivedPart(const Document& document, const TopoDS_Shape& shape, const FaceMap& map,
                         const std::string& suffix);

}  // namespace scallop::document
