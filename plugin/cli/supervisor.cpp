#include "plugin/cli/supervisor.h"

#include <fmt/core.h>
#include <poll.h>
#include <sched.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <list>

#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/batch.h"
#include "plugin/cli/job.h"
#include "plugin/cli/progress_bar.h"
#include "plugin/cli/worker.h"

namespace scallop::cli {
namespace {

using Clock = std::chrono::steady_clock;

// Between looks at the clock and redrawings of the bar.
constexpr int kTickMilliseconds = 100;

int coreCount() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

// The signals that ask a program to stop, as something to poll. One that is ignored, as under nohup, stays so.
class StopSignals {
 public:
  StopSignals() {
    sigemptyset(&signals_);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
      struct sigaction action {};
      sigaction(number, nullptr, &action);
      if (action.sa_handler != SIG_IGN) sigaddset(&signals_, number);
    }
    sigprocmask(SIG_BLOCK, &signals_, nullptr);
    descriptor_ = signalfd(-1, &signals_, SFD_NONBLOCK | SFD_CLOEXEC);
  }
  ~StopSignals() { close(descriptor_); }
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  int descriptor() const { return descriptor_; }

  bool arrived() {
    signalfd_siginfo info{};
    if (read(descriptor_, &info, sizeof info) > 0) number_ = static_cast<int>(info.ssi_signo);
    return number_ != 0;
  }

  // A shell leaves its loop only if the program died of the signal.
  void dieOfIt() {
    std::raise(number_);
    sigprocmask(SIG_UNBLOCK, &signals_, nullptr);
  }

 private:
  sigset_t signals_{};
  int descriptor_ = -1;
  int number_ = 0;
};

class Supervisor {
 public:
  Supervisor(const Plan& plan, bool asJson)
      : plan_(plan),
        asJson_(asJson),
        count_(plan.invocations.size()),
        atOnce_(std::min<std::size_t>(plan.jobs > 0 ? plan.jobs : coreCount(), count_)),
        threads_(plan.threads > 0 || atOnce_ == 1 ? plan.threads : (coreCount() + atOnce_ - 1) / atOnce_),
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
    Clock::time_point start = Clock::now();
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
    std::vector<pollfd> sources;
    for (const Running& running : running_) sources.push_back({running.worker.descriptor(), POLLIN, 0});
    sources.push_back({signals_.descriptor(), POLLIN, 0});
    poll(sources.data(), sources.size(), kTickMilliseconds);
    auto source = sources.begin();
    for (auto running = running_.begin(); running != running_.end(); ++source) {
      const std::optional<Outcome> outcome = source->revents != 0 ? running->worker.receive() : std::nullopt;
      if (outcome) report(running->job, *outcome);
      running = outcome ? running_.erase(running) : std::next(running);
    }
  }

  void stopWhatMustStop() {
    const bool interrupted = signals_.arrived();
    for (Running& running : running_) {
      if (interrupted) running.worker.stop("interrupted");
      const std::chrono::duration<double> elapsed = Clock::now() - running.start;
      if (plan_.timeout && elapsed.count() >= *plan_.timeout) {
        running.worker.stop(fmt::format("timed out after {} s", *plan_.timeout));
      }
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
  StopSignals signals_;
  std::list<Running> running_;
  std::size_t next_ = 0;
  int failures_ = 0;
  int status_ = 0;
};

}  // namespace

int supervise(const Plan& plan, bool asJson) {
  // If it were ignored, a worker's exit status would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  return Supervisor(plan, asJson).run();
}

}  // namespace scallop::cli
