// Meshes one face: its outlines as they are given, the cells of a grid inside, and a Delaunay triangulation of the
// rest, with more points wherever a side strays.
#pragma once

#include <optional>
#include <vector>

#include "core/geometry/mesh/trimmed_surface.h"
#include "core/geometry/triangle.h"
#include "core/support/progress.h"

namespace scallop::mesh {

// Triangles that are anticlockwise in the parameters, and whose inner sides are within `deviation` of the surface.
// Gives nothing where the outlines are a tangle, or the surface is too wild to follow.
std::optional<std::vector<Triangle>> meshOf(const TrimmedSurface& surface, double deviation,
                                            const Progress& progress = {});

}  // namespace scallop::mesh
