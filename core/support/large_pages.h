// Room for arrays of many megabytes. The system hands over fresh memory a page at a time, which takes longer than
// filling it, and threads queue for it. Large pages need one request in five hundred.
#pragma once

#include <cstddef>
#include <vector>

namespace scallop {

// Only advice: it changes no content, and a system may ignore it.
void askForLargePages(void* start, const void* end);

template <class Value>
void reserveLarge(std::vector<Value>& items, size_t count) {
  items.reserve(count);
  askForLargePages(items.data(), items.data() + count);
}

template <class Value>
std::vector<Value> largeArray(size_t count) {
  std::vector<Value> items;
  reserveLarge(items, count);
  items.resize(count);
  return items;
}

}  // namespace scallop
