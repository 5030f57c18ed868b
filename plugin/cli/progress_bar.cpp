#include "plugin/cli/progress_bar.h"

#include <fmt/core.h>

#include <cstdio>
#include <utility>

#include "core/platform/program.h"

namespace scallop::cli {
namespace {

// A quick job shows no bar.
constexpr std::chrono::milliseconds kDelay(300);
constexpr int kBarColumns = 30;
constexpr const char* kClearLine = "\r\x1b[K";

}  // namespace

ProgressBar::ProgressBar(std::size_t jobs) : jobs_(jobs), progress_(jobs), isOn_(platform::hasTerminal()) {}

ProgressBar::~ProgressBar() { erase(); }

Handle(Message_ProgressIndicator) ProgressBar::indicatorOf(std::size_t job) const {
  return isOn_ ? progress_.indicatorOf(job) : nullptr;
}

void ProgressBar::finish(std::size_t job) {
  ++finished_;
  progress_.finish(job);
}

void ProgressBar::draw() {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  if (!isOn_ || elapsed < kDelay || !platform::ownsTerminal()) return;
  double share = 0;
  for (std::size_t job = 0; job < jobs_; ++job) share += progress_.share(job) / jobs_;
  const std::string stage = jobs_ == 1 ? progress_.stage(0) : fmt::format("{} of {} files", finished_, jobs_);
  const std::string line = fmt::format("[{:<{}}] {:3.0f}%  {:.0f} s  {}", std::string(share * kBarColumns, '#'),
                                       kBarColumns, 100 * share, elapsed.count(), stage);
  std::fputs((kClearLine + line.substr(0, platform::terminalColumns() - 1)).c_str(), stderr);
  drawn_ = true;
}

void ProgressBar::erase() {
  if (std::exchange(drawn_, false)) std::fputs(kClearLine, stderr);
}

}  // namespace scallop::cli
