// Clears the stock down to a part with a flat end mill, level by level.
#pragma once

#include "core/machining/pocket/levels.h"

namespace scallop::pocketing {

// If one of the job's faces is not among these floors.
std::optional<Failure> faultInChosenFloors(const std::vector<Floor>& floors, const Job& job);

// `part` is the mesh of solids. A path that is returned has passed `firstGouge`. A failure's point is in program
// coordinates.
MachiningResult clearStock(const std::vector<Triangle>& part, const Job& job, const Progress& progress);

}  // namespace scallop::pocketing
