// A job in a process of its own, which can crash, hang or be stopped without harm to any other.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>

#include "plugin/cli/outcome.h"

namespace scallop::cli {

class Worker {
 public:
  // Forks, so the caller must have started no thread. Throws a FailureError if the system refuses.
  explicit Worker(const std::function<Outcome()>& job);
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  // Becomes readable when `receive` has something to do.
  int descriptor() const { return pipe_; }
  // Gives the outcome once the process has ended.
  std::optional<Outcome> receive();
  // Ends the job at once, as cancelled for this reason. A job that has put its output in place finishes instead.
  void stop(const std::string& reason);
  bool isStopping() const { return !reasonToStop_.empty(); }

 private:
  pid_t process_ = -1;
  int pipe_ = -1;
  std::string received_;
  std::string reasonToStop_;
};

}  // namespace scallop::cli
