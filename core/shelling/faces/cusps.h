#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// Two lines or conics that leave a node almost side by side can cross again just beyond it. A wide tolerance would hide
// that, but files do not store tolerances. So the node moves to the last crossing, and both edges start there.
// At the `rejected` nodes, edges of any kind are cut back until they are clearly apart.
void trimCusps(Wireframe& wireframe, const std::vector<Sheet>& sheets, const std::vector<Vec3>& rejected,
               const Tolerances& tolerances);

}  // namespace scallop::shelling
