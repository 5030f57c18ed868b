#include "plugin/cli/supervisor.h"

#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "core/platform/program.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/batch.h"
#include "plugin/cli/job.h"
#include "plugin/cli/progress_bar.h"
#include "plugin/cli/worker.h"

namespace scallop::cli {
namespace {

// Between looks at the clock and redrawings of the bar.
constexpr std::chrono::milliseconds kTick(100);

class Supervisor {
 public:
  Supervisor(const Plan& plan, bool asJson)
      : plan_(plan),
        asJson_(asJson),
        count_(plan.invocations.size()),
        atOnce_(std::min<std::size_t>(plan.jobs > 0 ? plan.jobs : platform::coreCount(), count_)),
        threads_(plan.threads > 0 || atOnce_ == 1 ? plan.threads : (platform::coreCount() + atOnce_ - 1) / atOnce_),
        bar_(count_) {}

  int run() {
    while (true) {
      while (next_ < count_ && running_.size() < atOnce_ && !signals_.arrived()) start(next_++);
      if (running_.empty()) break;
      awaitWorkers();
      stopWhatMustStop();
      bar_.draw();
    }
    bar_.erase();
    if (count_ > 1 && failures_ > 0) fmt::print(stderr, "scallop: {} of {} files failed\n", failures_, count_);
    if (signals_.arrived() && (next_ < count_ || failures_ > 0)) signals_.dieOfIt();
    return status_;
  }

 private:
  struct Running {
    Running(std::size_t index, const std::function<Outcome()>& work) : job(index), worker(work) {}

    std::size_t job;
    Worker worker;
  };

  void start(std::size_t job) {
    const Invocation& invocation = plan_.invocations[job];
    if (plan_.skipFinished && isFinished(invocation)) return report(job, skipped(invocation));
    const auto failure = failureOf([&] {
      running_.emplace_back(job, [&] { return runJob(*plan_.command, invocation, threads_, bar_.indicatorOf(job)); });
    });
    if (failure) report(job, failed(*failure));
  }

  void awaitWorkers() {
    std::vector<platform::Source> sources;
    for (const Running& running : running_) sources.push_back(running.worker.source());
    sources.push_back(signals_.source());
    const std::vector<bool> news = platform::awaitAny(sources, kTick);
    auto hasNews = news.begin();
    for (auto running = running_.begin(); running != running_.end(); ++hasNews) {
      const std::optional<Outcome> outcome = *hasNews ? running->worker.receive() : std::nullopt;
      if (outcome) report(running->job, *outcome);
      running = outcome ? running_.erase(running) : std::next(running);
    }
  }

  void stopWhatMustStop() {
    const bool interrupted = signals_.arrived();
    for (Running& running : running_) {
      if (interrupted) running.worker.stop("interrupted");
      running.worker.stopIfLate(plan_.timeout);
    }
  }

  void report(std::size_t job, const Outcome& outcome) {
    bar_.finish(job);
    bar_.erase();
    status_ = std::max(status_, outcome.status);
    failures_ += outcome.status != 0 ? 1 : 0;
    if (!plan_.isBatch) return print(outcome, asJson_);
    const Invocation& invocation = plan_.invocations[job];
    print(labelled(outcome, invocation), asJson_, subjectOf(invocation).string());
  }

  const Plan& plan_;
  bool asJson_;
  std::size_t count_, atOnce_;
  int threads_;
  ProgressBar bar_;
  platform::StopSignals signals_;
  std::list<Running> running_;
  std::size_t next_ = 0;
  int failures_ = 0;
  int status_ = 0;
};

}  // namespace

int supervise(const Plan& plan, bool asJson) { return Supervisor(plan, asJson).run(); }

}  // namespace scallop::cli
