// Making round holes: by a drill that matches, or by helix with an end mill.
#pragma once

#include "core/machining/mill/holes.h"
#include "core/machining/mill/plan.h"

namespace scallop::milling {

// Drills the holes that one of the job's drills matches and can reach, and takes them off the list. Gives back those of
// them in which the drill's point leaves a cone of stock. Without a `peck`, it is the drill's diameter.
std::vector<Hole> drillHoles(const Work& work, std::vector<Hole>& holes, std::optional<double> peck, Plan& plan,
                             const Progress& progress);

// Bores each with the largest end mill that fits, and takes it off the list.
void boreHoles(const Work& work, std::vector<Hole>& holes, Plan& plan, const Progress& progress);

// Both, with a warning for the holes that are left.
Plan planHoles(const Work& work, std::vector<Hole> holes, std::optional<double> peck, const Progress& progress);

}  // namespace scallop::milling
