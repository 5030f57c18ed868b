#include "core/support/parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

namespace scallop {

void forEachIndex(int count, const std::function<void(int)>& work) {
  // Otherwise an exception in an enclosing loop would cut this one short, and its caller would not be told.
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::parallel_for(0, count, work, own);
}

void isolated(const std::function<void()>& work) { tbb::this_task_arena::isolate(work); }

void alongside(const std::function<void()>& aside, const std::function<void()>& here) {
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::task_group group(own);
  group.run(aside);
  // A thread that waits in a loop of `here` must not take up all of `aside` meanwhile.
  group.run_and_wait([&] { isolated(here); });
}

}  // namespace scallop
