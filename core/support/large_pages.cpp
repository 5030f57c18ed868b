#include "core/support/large_pages.h"

#include <memory>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace scallop {

void askForLargePages([[maybe_unused]] void* start, [[maybe_unused]] const void* end) {
#ifdef MADV_HUGEPAGE
  constexpr size_t kLargePage = size_t{2} << 20;
  size_t bytes = static_cast<const char*>(end) - static_cast<const char*>(start);
  // Only whole pages within the array, as its neighbours may be the host's.
  if (std::align(kLargePage, kLargePage, start, bytes) != nullptr)
    madvise(start, bytes / kLargePage * kLargePage, MADV_HUGEPAGE);
#endif
}

}  // namespace scallop
