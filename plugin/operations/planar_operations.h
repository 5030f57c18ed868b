// The operations on flat faces and wires, as every front end offers them. All refuse by throwing a FailureError.
#pragma once

#include <scallop/planar.h>

#include <string>
#include <vector>

#include "plugin/options/arguments.h"

namespace scallop::plugin {

// `offset` serves solids and flat regions. These are its summary and its options for both.
extern const char* const kOffsetSummary;
std::vector<Option> offsetOptions();

// Whether the arguments and the shape ask for the offset of a flat region.
bool isPlanarOffset(const TopoDS_Shape& shape, const Arguments& arguments);
PlanarOffsetResult runPlanarOffset(const TopoDS_Shape& shape, const Arguments& arguments,
                                   const Message_ProgressRange& progress);

extern const char* const kSkeletonSummary;
std::vector<Option> skeletonOptions();
SkeletonResult runSkeleton(const TopoDS_Shape& shape, const Arguments& arguments,
                           const Message_ProgressRange& progress);
// Such as "length 48.28 mm, 1 mountain, 0 valleys, greatest clearance 5 mm".
std::string describe(const SkeletonResult& result);

}  // namespace scallop::plugin
