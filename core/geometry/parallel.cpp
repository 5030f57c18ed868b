#include "core/geometry/parallel.h"

#include <tbb/parallel_for.h>

namespace scallop {

void forEachIndex(int count, const std::function<void(int)>& work) { tbb::parallel_for(0, count, work); }

}  // namespace scallop
