// A job in a process of its own, which can crash, hang or be stopped without harm to any other.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "core/platform/child_process.h"
#include "plugin/cli/outcome.h"

namespace scallop::cli {

class Worker {
 public:
  // The caller must have started no thread. Throws a FailureError if the system refuses.
  explicit Worker(const std::function<Outcome()>& job);

  // Has news when `receive` has something to do.
  platform::Source source() const { return process_.source(); }
  // Gives the outcome once the process has ended.
  std::optional<Outcome> receive();
  // Ends the job at once, as cancelled for this reason. A job that has put its output in place finishes instead.
  void stop(const std::string& reason);
  // Stops the job if it has run for this many seconds.
  void stopIfLate(std::optional<double> timeout);
  bool isStopping() const { return !reasonToStop_.empty(); }

 private:
  platform::ChildProcess process_;
  std::string reasonToStop_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace scallop::cli
