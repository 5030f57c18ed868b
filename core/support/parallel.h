#pragma once

#include <cstddef>
#include <functional>

namespace scallop {

// Calls `work` for each index below `count`, on any threads. An exception in one call ends the loop and is rethrown.
void forEachIndex(int count, const std::function<void(int)>& work);

// While this thread waits inside `work`, it takes up no task from outside. Work that holds a lock needs that, as a
// host's other tasks may want the same lock.
void isolated(const std::function<void()>& work);

// Calls `here` on this thread, while another that is free may call `aside`. Both have ended when it returns or throws.
void alongside(const std::function<void()>& aside, const std::function<void()>& here);

// Calls `work` with false and with true, for the two halves of a tree of `items`: on two threads if that pays.
template <class Work>
void forBothHalves(std::ptrdiff_t items, Work work) {
  constexpr int kLeastToShare = 4096;
  if (items >= kLeastToShare) return forEachIndex(2, [&](int half) { work(half != 0); });
  work(false);
  work(true);
}

}  // namespace scallop
