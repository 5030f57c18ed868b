#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// An edge may be shorter than the gaps round it. Another that misses one of its ends by that much could run into the
// edge at its other end, so it is bent to meet its node.
void meetShortEdges(Wireframe& wireframe);

}  // namespace scallop::shelling
