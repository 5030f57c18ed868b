// Clearing stock level by level, with the loops of `pocket`.
#pragma once

#include "core/machining/mill/pilot.h"
#include "core/machining/pocket/job.h"

namespace scallop::milling {

// With the usual steps for the rig's tool, and `allowance` more than the job's stock to leave.
pocketing::Job levelJobFor(const Rig& rig, double allowance);

// With the steps, floors and strategy that the user asked of `pocket`.
pocketing::Job levelJobFor(const Rig& rig, const pocketing::Job& asked);

// Takes the stock down to the top of the part. Gives the height that is left.
double face(Pilot& pilot, const pocketing::Job& levels, const CutRules& rules, const Progress& progress);

// Goes down in full steps, and then takes the floors between them from the bottom up, each only where stock is left.
void rough(Pilot& pilot, const pocketing::Job& levels, const CutRules& rules, const Progress& progress);

// Takes the last skin off floors and upright walls. It works from the bottom up, so a wall is passed once, at its foot.
void finishFloorsAndWalls(Pilot& pilot, const CutRules& rules, const Progress& progress);

}  // namespace scallop::milling
