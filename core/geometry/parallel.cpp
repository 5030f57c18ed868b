#include "core/geometry/parallel.h"

#include <tbb/parallel_for.h>

namespace scallop {

void forEachIndex(int count, const std::function<void(int)>& work) {
  // Otherwise an exception in an enclosing loop would cut this one short, and its caller would not be told.
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::parallel_for(0, count, work, own);
}

}  // namespace scallop
