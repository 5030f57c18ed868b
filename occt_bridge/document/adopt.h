// Bringing a document up to date with a sewn or healed copy of its shape.
#pragma once

#include "occt_bridge/document/document.h"

namespace scallop::document {

// `mended` may be grouped in any way, but must lie where the document's shape does: each new face is traced to the old
// face under it. A part keeps its name, colours and instances. Parts that were sewn to each other become one new part,
// with the colours of their faces. Returns the document's shape, or `mended` itself if it holds nothing new.
TopoDS_Shape adopt(const Document& document, const TopoDS_Shape& mended);

}  // namespace scallop::document
