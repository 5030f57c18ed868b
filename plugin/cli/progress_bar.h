// The bar that standard error shows while a terminal waits. Workers report to it, and the supervisor draws it.
#pragma once

#include <Message_ProgressIndicator.hxx>

#include <chrono>

#include "plugin/cli/shared_progress.h"

namespace scallop::cli {

class ProgressBar {
 public:
  explicit ProgressBar(std::size_t jobs);
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  // For use in the job's process. Null if the bar is off.
  Handle(Message_ProgressIndicator) indicatorOf(std::size_t job) const;
  void finish(std::size_t job);
  void draw();
  // Makes room for a line of text.
  void erase();

 private:
  std::size_t jobs_;
  SharedProgress progress_;
  bool isOn_;
  std::size_t finished_ = 0;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace scallop::cli
