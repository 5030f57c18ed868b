#pragma once

#include <functional>

namespace scallop {

// Calls `work` for each index below `count`, on any threads. An exception in one call ends the loop and is rethrown.
void forEachIndex(int count, const std::function<void(int)>& work);

}  // namespace scallop
