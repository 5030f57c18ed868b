// How far each job has come. Workers write it, and the process that started them reads it.
#pragma once

#include <Message_ProgressIndicator.hxx>

#include <string>

#include "core/platform/memory.h"

namespace scallop::cli {

class SharedProgress {
 public:
  explicit SharedProgress(std::size_t jobs);

  // For use in the job's process. Null if the system gave no memory to share; the job then stays at 0.
  Handle(Message_ProgressIndicator) indicatorOf(std::size_t job) const;
  void finish(std::size_t job);
  // From 0 to 1.
  double share(std::size_t job) const;
  std::string stage(std::size_t job) const;

 private:
  struct Slot;
  class Indicator;

  platform::SharedMemory memory_;
  Slot* slots_;  // one for each job
};

}  // namespace scallop::cli
