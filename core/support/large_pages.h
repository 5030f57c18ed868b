// Room for arrays of many megabytes. The system hands over fresh memory a page at a time, which takes longer than
// filling it, and threads queue for it. Large pages need one request in five hundred.
#pragma once

#include <cstddef>
#include <vector>

#include "core/platform/memory.h"

namespace scallop {

template <class Value>
void reserveLarge(std::vector<Value>& items, size_t count) {
  items.reserve(count);
  platform::askForLargePages(items.data(), items.data() + count);
}

template <class Value>
std::vector<Value> largeArray(size_t count) {
  std::vector<Value> items;
  reserveLarge(items, count);
  items.resize(count);
  return items;
}

}  // namespace scallop
