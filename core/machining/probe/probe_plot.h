#pragma once

#include <string>

#include "core/machining/probe/probe_path.h"

namespace scallop::probing {

// The chain, its hull and the path of the centre, as SVG. The profile has a pass.
std::string plotOf(const Profile& profile);

}  // namespace scallop::probing
