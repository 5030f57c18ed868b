// The passes that run right across the part.
#pragma once

#include "core/machining/raster/terrain.h"

namespace scallop::rastering {

// Their offsets across the part, ascending. For a scallop, each gap is the one that makes for least cutting, given
// that infill will halve it where it is too wide.
std::vector<double> offsetsOfPasses(const Terrain& terrain, const Progress& progress);

// For each offset, the triangles that its plane meets.
std::vector<std::vector<int>> trianglesByPass(const Terrain& terrain, const std::vector<double>& offsets);

// The offset of the section's scallop hull where that is clear of the whole mesh, and the envelope elsewhere.
Trail mainPass(const Terrain& terrain, double offset, const std::vector<int>& triangles);

}  // namespace scallop::rastering
