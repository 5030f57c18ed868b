// To Scallop each face has a wall of its own, and the side of a thicker one shows. To OCCT the faces of a polyhedron
// are planes that move: one may swallow its neighbour, or vanish, and a mitre has no limit. No rule but OCCT's own
// gives the same solid, so the drop-in asks OCCT for it, and checks the answer.
#pragma once

#include "occt_bridge/drop_in/signed_offset.h"

namespace scallop {

// `own` is Scallop's sharp offset of the solid by these signed distances, one for each face. Nothing if that already
// has its faces on the moved planes and no others, if the solid is no polyhedron, or if OCCT's solid is not sound.
std::optional<SolidResult> byMovedPlanes(const TopoDS_Shape& solid, const std::vector<double>& distances,
                                         const SolidResult& own);

}  // namespace scallop
