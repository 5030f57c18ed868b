#pragma once

#include <scallop/remedy.h>

#include <string>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

// One for each kind of remedy that is in the list.
std::vector<std::string> warningsOf(const std::vector<Remedy>& remedies);

// One for the first of the places at which OCCT's mesher skips a face, if there is any.
std::vector<std::string> warningsOfMeshing(const std::vector<Vec3>& places);

// Such as "faces 3, 7".
std::string listOfFaces(const std::vector<int>& faces);

}  // namespace scallop
