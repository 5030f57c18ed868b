#pragma once

#include <functional>

namespace scallop {

// Calls `work` for each index below `count`, on any threads. An exception in one call ends the loop and is rethrown.
void forEachIndex(int count, const std::function<void(int)>& work);

// Calls `here` on this thread, while another that is free may call `aside`. Both have ended when it returns or throws.
void alongside(const std::function<void()>& aside, const std::function<void()>& here);

}  // namespace scallop
