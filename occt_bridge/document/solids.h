// The solids of a document, with the parts that they belong to.
#pragma once

#include "occt_bridge/document/document.h"

namespace scallop::document {

struct Solid {
  Occurrence occurrence;
  TopoDS_Shape placed;
  TopoDS_Shape inPart;  // in the part's own coordinates
  // Its own name, its part's, and those of the instances and assemblies above, where they have one.
  std::vector<std::string> names;
};

// `shape` is the document's, and gives the order.
std::vector<Solid> solidsOf(const Document& document, const TopoDS_Shape& shape);

}  // namespace scallop::document
