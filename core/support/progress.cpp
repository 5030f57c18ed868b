#include "core/support/progress.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <mutex>
#include <utility>

#include "core/support/parallel.h"

namespace scallop {
namespace {

using Clock = std::chrono::steady_clock;

// The watcher is asked after this long, or this much of the job, whichever comes first.
constexpr std::chrono::milliseconds kInterval{20};
constexpr std::int64_t kWhole = std::int64_t{1} << 40, kStep = kWhole / 100;
// Threads that counted every turn of a quick loop would queue for the counter.
constexpr int kCountsInALoop = 128;

}  // namespace

struct Progress::Job {
  Watcher watcher;
  std::atomic<std::int64_t> done{0};
  std::atomic<Clock::time_point> due{Clock::time_point::min()};
  std::mutex asking;
  std::exception_ptr stop;  // a host may say "cancel" only once, and every thread must hear of it

  void ask() {
    const std::lock_guard<std::mutex> lock(asking);
    if (stop) std::rethrow_exception(stop);
    try {
      watcher(static_cast<double>(std::min(done.load(), kWhole)) / kWhole);
    } catch (...) {
      stop = std::current_exception();
      due = Clock::time_point::min();
      throw;
    }
    due = Clock::now() + kInterval;
  }
};

Progress::Progress(Watcher watcher) : job_(std::make_shared<Job>()) { job_->watcher = std::move(watcher); }

Progress Progress::part(double share) const {
  Progress part = *this;
  part.share_ *= share;
  return part;
}

void Progress::advance(double share) const {
  if (!job_) return;
  const auto more = static_cast<std::int64_t>(share * share_ * kWhole);
  const std::int64_t before = more > 0 ? job_->done.fetch_add(more) : 0;
  if ((before + more) / kStep > before / kStep || Clock::now() >= job_->due.load()) job_->ask();
}

void Progress::forEachIndex(int count, const std::function<void(int)>& work) const {
  if (count == 0) return advance();
  const int stride = (count + kCountsInALoop - 1) / kCountsInALoop;
  scallop::forEachIndex(count, [&](int i) {
    work(i);
    advance(i % stride == 0 ? static_cast<double>(std::min(stride, count - i)) / count : 0);
  });
}

}  // namespace scallop
