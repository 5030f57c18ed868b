// Tool paths and other curves, as named parts beside the rest of a document.
#pragma once

#include <scallop/tool_path.h>

#include "occt_bridge/document/document.h"

namespace scallop::document {

// `curves` is in millimetres, whatever the document's unit.
TDF_Label addCurves(const Document& document, const TopoDS_Shape& curves, const std::string& name);

// Adds an assembly such as "raster, ball 6 mm" of up to three parts, each in its own colour: "cuts", "links" (with the
// plunges) and "rapids".
TDF_Label addToolPath(const Document& document, const ToolPath& path, const std::string& operation);

}  // namespace scallop::document
