// Explains an opening in the result. Pieces of the wall are meant to bury each other's ends and sides; one that
// shows has no sheet there, so the boundary cannot close. Finding which tells the one join to make blunter.
#pragma once

#include "core/shelling/classification/wall.h"
#include "core/shelling/mending/mending.h"

namespace scallop::shelling {

// Adds to `blunted` whatever would give a sheet to the bare boundaries near `openings`. False if it finds nothing new.
bool bluntExposures(const std::vector<Opening>& openings, const Wall& wall, const PartIndex& index,
                    const InitialOffset& offset, const Tolerances& tolerances, Blunted& blunted);

// The last resort: gives up the mitre nearest to each point, first at its vertex and then along its edge.
bool bluntNearestMitres(const std::vector<Vec3>& points, const PartIndex& index, const Joins& joins, Blunted& blunted);

}  // namespace scallop::shelling
