#pragma once

#include <scallop/remedy.h>

#include <string>
#include <vector>

namespace scallop {

// One for each kind of remedy that is in the list.
std::vector<std::string> warningsOf(const std::vector<Remedy>& remedies);

// Such as "faces 3, 7".
std::string listOfFaces(const std::vector<int>& faces);

}  // namespace scallop
