#pragma once

#include <optional>

#include "core/geometry/mesh/trimmed_surface.h"
#include "occt_bridge/mesh/edge_chords.h"

namespace scallop::mesh {

// For one thread. Gives nothing unless the face's wires close on its surface, to their tolerance and `deviation`.
std::optional<TrimmedSurface> trimmedSurfaceOf(const TopoDS_Face& face, const EdgeChords& chords, double deviation);

}  // namespace scallop::mesh
