#include "core/platform/child_process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>

#include "core/platform/linux/system_calls.h"

namespace scallop::platform {
namespace {

bool (*mayStop)() = nullptr;

void stopIfAllowed(int number) {
  if (!mayStop()) return;
  std::signal(number, SIG_DFL);
  std::raise(number);
}

// SIGTERM alone stops the child, and its parent sends it.
void takeSignals(pid_t parent) {
  // A file size limit is then a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGTERM, stopIfAllowed);
  sigset_t blocked;
  sigemptyset(&blocked);
  for (const int number : {SIGINT, SIGHUP, SIGQUIT}) sigaddset(&blocked, number);
  sigprocmask(SIG_SETMASK, &blocked, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != parent) std::raise(SIGTERM);
}

[[noreturn]] void runInChild(const ChildProcess::Work& work, int pipe, pid_t parent) noexcept {
  work.prepare();
  mayStop = work.mayStop;
  takeSignals(parent);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  writeAll(pipe, work.run());
  // Taking the globals apart would only take time.
  _exit(0);
}

sigset_t stopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  return signals;
}

}  // namespace

Source standardInput() { return STDIN_FILENO; }

std::vector<bool> awaitAny(const std::vector<Source>& sources, std::chrono::milliseconds longest) {
  std::vector<pollfd> polled;
  polled.reserve(sources.size());
  for (const Source source : sources) polled.push_back({source, POLLIN, 0});
  poll(polled.data(), polled.size(), static_cast<int>(longest.count()));
  std::vector<bool> news;
  news.reserve(polled.size());
  for (const pollfd& source : polled) news.push_back(source.revents != 0);
  return news;
}

ChildProcess::ChildProcess(const Work& work) {
  // If it were ignored, the child's exit status would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throwSystemError();
  const pid_t parent = getpid();
  process_ = fork();
  if (process_ == 0) runInChild(work, ends[1], parent);
  const int error = errno;
  close(ends[1]);
  pipe_ = ends[0];
  if (process_ > 0) return;
  close(pipe_);
  throwSystemError(error);
}

ChildProcess::~ChildProcess() { close(pipe_); }

std::optional<ChildProcess::Ending> ChildProcess::receive() {
  std::array<char, 4096> buffer{};
  if (const ssize_t count = read(pipe_, buffer.data(), buffer.size()); count > 0) {
    received_.append(buffer.data(), count);
    return std::nullopt;
  }
  int status = 0;
  waitpid(process_, &status, 0);
  const int number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  using Cause = Ending::Cause;
  return Ending{std::move(received_),
                number == SIGTERM   ? Cause::terminated
                : number == SIGKILL ? Cause::killed
                                    : Cause::other,
                number != 0 ? strsignal(number) : fmt::format("exit status {}", WEXITSTATUS(status))};
}

void ChildProcess::terminate() const { kill(process_, SIGTERM); }

StopSignals::StopSignals() {
  const sigset_t signals = stopSignals();
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  descriptor_ = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
}

StopSignals::~StopSignals() { close(descriptor_); }

bool StopSignals::arrived() {
  signalfd_siginfo info{};
  if (read(descriptor_, &info, sizeof info) > 0) number_ = static_cast<int>(info.ssi_signo);
  return number_ != 0;
}

void StopSignals::dieOfIt() const {
  const sigset_t signals = stopSignals();
  std::raise(number_);
  sigprocmask(SIG_UNBLOCK, &signals, nullptr);
}

}  // namespace scallop::platform
