// A wall with half of its thickness on each side of the faces: the solid grown by that half, less the solid shrunk by
// it. Opened faces stay in place in both, so the rims are those of an outward and an inward shell.
#pragma once

#include "occt_bridge/shelling/solid_job.h"

namespace scallop {

// As `runOnSolid`.
SolidOutcome runCentred(const TopoDS_Shape& solid, const shelling::Request& request, const Progress& progress,
                        const OutcomeVetting& vetting, const std::filesystem::path& dump);

}  // namespace scallop
