#include "core/support/parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <atomic>

#include "core/support/indices.h"

namespace scallop {

void forEachIndex(int count, const std::function<void(int)>& work) {
  // Otherwise an exception in an enclosing loop would cut this one short, and its caller would not be told.
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::parallel_for(0, count, work, own);
}

void forEachIndexAfter(const std::vector<std::vector<int>>& forerunners, const std::function<void(int)>& work) {
  std::vector<std::vector<int>> followers(forerunners.size());
  std::vector<std::atomic<int>> awaited(forerunners.size());
  std::vector<int> ready;
  for (int index = 0; index < countOf(forerunners); ++index) {
    for (const int forerunner : forerunners[index]) followers[forerunner].push_back(index);
    awaited[index] = countOf(forerunners[index]);
    if (forerunners[index].empty()) ready.push_back(index);
  }
  const auto workAndRelease = [&](int index, tbb::feeder<int>& feeder) {
    work(index);
    for (const int follower : followers[index])
      if (--awaited[follower] == 0) feeder.add(follower);
  };
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::parallel_for_each(ready, workAndRelease, own);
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
