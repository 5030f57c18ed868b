// A share of a long job, through which the job says how far it is and can be stopped. Any thread may use it.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

namespace scallop {

class Progress {
 public:
  // Is told the share of the whole job that is done, by one thread at a time. It stops the job by throwing.
  using Watcher = std::function<void(double)>;

  // With nobody watching.
  Progress() = default;
  explicit Progress(Watcher watcher);

  // This much of this share. A part of 0 still polls.
  Progress part(double share) const;
  // Counts this much of this share as done, and polls.
  void advance(double share = 1) const;
  // Throws what the watcher throws. It is cheap enough for inner loops, as the watcher is asked only now and then.
  void poll() const { advance(0); }
  // As `scallop::forEachIndex`. It advances after each call, through all of this share.
  void forEachIndex(int count, const std::function<void(int)>& work) const;
  // The same for work that keeps state from one index to the next: calls `work(first, end)` for each run of `length`
  // indices. The runs do not depend on the number of threads.
  template <class Work>
  void forEachRun(int count, int length, Work work) const {
    forEachIndex((count + length - 1) / length,
                 [&](int run) { work(run * length, std::min((run + 1) * length, count)); });
  }
  // What `work` gives for each of those runs.
  template <class Work>
  auto mapRuns(int count, int length, Work work) const {
    std::vector<decltype(work(0, 0))> results((count + length - 1) / length);
    forEachRun(count, length, [&](int first, int end) { results[first / length] = work(first, end); });
    return results;
  }

 private:
  struct Job;

  std::shared_ptr<Job> job_;
  double share_ = 1;
};

}  // namespace scallop
