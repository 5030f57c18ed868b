#include "plugin/cli/worker.h"

#include <fmt/core.h>

#include <OSD.hxx>

#include <system_error>

#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/support/failure_error.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace scallop::cli {
namespace {

using platform::ChildProcess;

// A crash inside OCCT becomes an exception where it can.
void catchCrashes() { OSD::SetSignal(/*theFloatingSignal=*/false); }

std::string answerOf(const std::function<Outcome()>& job) {
  const Outcome outcome = job();
#ifdef __SANITIZE_ADDRESS__
  // Before the answer, so that a leak fails the job. A crash that OCCT turned into a failure has skipped destructors.
  if (outcome.status == 0) __lsan_do_leak_check();
#endif
  return packed(outcome);
}

ChildProcess started(const std::function<Outcome()>& job) {
  try {
    return ChildProcess({catchCrashes, [&] { return answerOf(job); }, exchange::abandonPendingFiles});
  } catch (const std::system_error& error) {
    throw FailureError(FailureCode::internalError, "cannot start the job: " + error.code().message());
  }
}

Failure deathOf(const ChildProcess::Ending& ending) {
  using Cause = ChildProcess::Ending::Cause;
  if (ending.cause == Cause::terminated) return {FailureCode::cancelled, "the job was terminated", {}, {}};
  const std::string message = ending.cause == Cause::killed
                                  ? "the job was killed, perhaps for lack of memory"
                                  : fmt::format("the job crashed, in Scallop or Open CASCADE ({})", ending.description);
  return {FailureCode::internalError, message, {}, {}};
}

}  // namespace

Worker::Worker(const std::function<Outcome()>& job) : process_(started(job)) {}

std::optional<Outcome> Worker::receive() {
  const std::optional<ChildProcess::Ending> ending = process_.receive();
  if (!ending) return std::nullopt;
  if (std::optional<Outcome> outcome = unpacked(ending->answer)) return outcome;
  return failed(isStopping() ? Failure{FailureCode::cancelled, reasonToStop_, {}, {}} : deathOf(*ending));
}

void Worker::stop(const std::string& reason) {
  if (isStopping()) return;
  reasonToStop_ = reason;
  process_.terminate();
}

void Worker::stopIfLate(std::optional<double> timeout) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  if (timeout && elapsed.count() >= *timeout) stop(fmt::format("timed out after {} s", *timeout));
}

}  // namespace scallop::cli
