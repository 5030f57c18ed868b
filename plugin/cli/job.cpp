#include "plugin/cli/job.h"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <Message_ProgressScope.hxx>
#include <OSD_ThreadPool.hxx>

#include "occt_bridge/support/failure_error.h"

namespace scallop::cli {
namespace {

constexpr double kReadingShare = 0.2;

Outcome attempt(const Command& command, Invocation& invocation, const Handle(Message_ProgressIndicator) & indicator) {
  Message_ProgressScope scope(Message_ProgressIndicator::Start(indicator), nullptr, 1);
  invocation.readingProgress = scope.Next(kReadingShare);
  invocation.progress = scope.Next(1 - kReadingShare);
  Outcome outcome;
  Report report{outcome.json, {}, {}};
  const auto run = [&] { command.run(invocation, report); };
  std::optional<Failure> failure = failureOf(run);
  // Checking every face first would slow every sound part down.
  if (failure && failure->code == FailureCode::invalidSolid) {
    invocation.reading.healing = exchange::Healing::thorough;
    invocation.failureUnrepaired = failure;
    failure = failureOf(run);
  }
  // A range must not outlive its scope.
  invocation.readingProgress.Close();
  invocation.progress.Close();
  outcome.text = report.text;
  return concluded(std::move(outcome), report.warnings, failure);
}

}  // namespace

Outcome runJob(const Command& command, Invocation invocation, int threads,
               const Handle(Message_ProgressIndicator) & indicator) {
  const auto work = [&] { return attempt(command, invocation, indicator); };
  if (threads == 0) return work();
  OSD_ThreadPool::DefaultPool(threads)->Init(threads);
  const tbb::global_control bound(tbb::global_control::max_allowed_parallelism, threads);
  // The default arena has no room for more threads than cores.
  return tbb::task_arena(threads).execute(work);
}

}  // namespace scallop::cli
