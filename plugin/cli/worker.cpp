#include "plugin/cli/worker.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <OSD.hxx>

#include <array>
#include <csignal>
#include <cstring>

#include "occt_bridge/exchange/pending_file.h"
#include "occt_bridge/support/failure_error.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace scallop::cli {
namespace {

void stopUnlessCommitted(int number) {
  if (!exchange::abandonPendingFiles()) return;
  std::signal(number, SIG_DFL);
  std::raise(number);
}

// A crash inside OCCT becomes an exception where it can. SIGTERM alone stops the worker, and the supervisor sends it.
void takeSignals(pid_t supervisor) {
  OSD::SetSignal(/*theFloatingSignal=*/false);
  // A file size limit is then a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGTERM, stopUnlessCommitted);
  sigset_t blocked;
  sigemptyset(&blocked);
  for (const int number : {SIGINT, SIGHUP, SIGQUIT}) sigaddset(&blocked, number);
  sigprocmask(SIG_SETMASK, &blocked, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != supervisor) std::raise(SIGTERM);
}

[[noreturn]] void work(const std::function<Outcome()>& job, int pipe, pid_t supervisor) noexcept {
  takeSignals(supervisor);
  // OCCT prints here and there, and standard output is for the answer alone.
  dup2(STDERR_FILENO, STDOUT_FILENO);
  const Outcome outcome = job();
#ifdef __SANITIZE_ADDRESS__
  // Before the answer, so that a leak fails the job. A crash that OCCT turned into a failure has skipped destructors.
  if (outcome.status == 0) __lsan_do_leak_check();
#endif
  const std::string bytes = packed(outcome);
  for (std::size_t sent = 0; sent < bytes.size();) {
    const ssize_t count = write(pipe, bytes.data() + sent, bytes.size() - sent);
    if (count < 0) break;
    sent += count;
  }
  // Taking OCCT's globals apart would only take time.
  _exit(0);
}

Failure deathOf(int status) {
  const int number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (number == SIGTERM) return {FailureCode::cancelled, "the job was terminated", {}, {}};
  if (number == SIGKILL) return {FailureCode::internalError, "the job was killed, perhaps for lack of memory", {}, {}};
  const std::string cause = number != 0 ? strsignal(number) : fmt::format("exit status {}", WEXITSTATUS(status));
  return {FailureCode::internalError, fmt::format("the job crashed, in Scallop or Open CASCADE ({})", cause), {}, {}};
}

[[noreturn]] void refuseToStart(int error) {
  throw FailureError(FailureCode::internalError, fmt::format("cannot start the job: {}", std::strerror(error)));
}

}  // namespace

Worker::Worker(const std::function<Outcome()>& job) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) refuseToStart(errno);
  const pid_t supervisor = getpid();
  process_ = fork();
  if (process_ == 0) work(job, ends[1], supervisor);
  const int error = errno;
  close(ends[1]);
  pipe_ = ends[0];
  if (process_ > 0) return;
  close(pipe_);
  refuseToStart(error);
}

Worker::~Worker() { close(pipe_); }

std::optional<Outcome> Worker::receive() {
  std::array<char, 4096> buffer{};
  if (const ssize_t count = read(pipe_, buffer.data(), buffer.size()); count > 0) {
    received_.append(buffer.data(), count);
    return std::nullopt;
  }
  int status = 0;
  waitpid(process_, &status, 0);
  if (std::optional<Outcome> outcome = unpacked(received_)) return outcome;
  return failed(isStopping() ? Failure{FailureCode::cancelled, reasonToStop_, {}, {}} : deathOf(status));
}

void Worker::stop(const std::string& reason) {
  if (isStopping()) return;
  reasonToStop_ = reason;
  kill(process_, SIGTERM);
}

}  // namespace scallop::cli
