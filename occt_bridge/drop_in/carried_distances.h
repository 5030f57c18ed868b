// OCCT gives a face's own distance to every face that runs on smoothly from it, as their offsets could not be joined
// otherwise.
#pragma once

#include "occt_bridge/drop_in/signed_offset.h"

namespace scallop {

// The request's own distances, and those that they carry to other faces. A face's own distance is never replaced.
std::vector<FaceThickness> carriedDistances(const SignedOffset& request);

}  // namespace scallop
