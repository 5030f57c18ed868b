// Work in a process of its own, and the signals that ask a program to stop.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace scallop::platform {

// Something to wait for with `awaitAny`.
using Source = int;

Source standardInput();

// For each source, whether it has news. It waits for one no longer than this.
std::vector<bool> awaitAny(const std::vector<Source>& sources, std::chrono::milliseconds longest);

class ChildProcess {
 public:
  struct Work {
    // Sets the child's own handlers of crashes.
    std::function<void()> prepare;
    // Gives the answer. What it prints goes to standard error.
    std::function<std::string()> run;
    // Asked in a signal handler, when the child is told to stop or its parent dies. False lets it finish.
    bool (*mayStop)();
  };

  struct Ending {
    enum class Cause : std::uint8_t { terminated, killed, other };

    std::string answer;  // cut off or empty, unless the work came to its end
    Cause cause = Cause::other;
    std::string description;  // such as "Segmentation fault"
  };

  // The caller must have started no thread. Throws a std::system_error if the system refuses.
  explicit ChildProcess(const Work& work);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  Source source() const { return pipe_; }
  // Call it when the source has news. Gives nothing until the process has ended.
  std::optional<Ending> receive();
  void terminate() const;

 private:
  int process_ = -1;
  Source pipe_ = -1;
  std::string received_;
};

// From now on, Ctrl-C and its like wait to be asked for. A signal that is ignored, as under nohup, stays so.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  Source source() const { return descriptor_; }
  bool arrived();
  // A shell leaves its loop only if the program died of the signal.
  void dieOfIt() const;

 private:
  Source descriptor_ = -1;
  int number_ = 0;
};

}  // namespace scallop::platform
