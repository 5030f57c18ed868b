// The order of the rooms of all levels: each is taken to its full depth before the one beside it.
#pragma once

#include "core/machining/pocket/levels.h"
#include "core/machining/pocket/motion.h"

namespace scallop::pocketing {

// A room skips a level that is there only for floors elsewhere, if the stepdown allows. Gives the indices of the floors
// that the tool came down on.
std::set<int> descend(const std::vector<Level>& levels, const std::vector<Floor>& floors, const Job& job,
                      Motion& motion, const Progress& progress);

}  // namespace scallop::pocketing
