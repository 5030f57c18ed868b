// A tool path as B-Rep, to show or export with its part.
#pragma once

#include <scallop/tool_path.h>

#include <TopoDS_Compound.hxx>

namespace scallop {

// One wire for each run of cuts, at the tool's tip and in the part's coordinates. Links, plunges and rapids are left
// out. Arcs are circles, and a run of lines or a helix is one B-spline of degree 1.
TopoDS_Compound curvesOf(const ToolPath& path);

}  // namespace scallop
