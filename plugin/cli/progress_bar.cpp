#include "plugin/cli/progress_bar.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <Message_ProgressScope.hxx>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <utility>

namespace scallop::cli {
namespace {

// A quick job shows no bar.
constexpr std::chrono::milliseconds kDelay(300);
constexpr int kBarColumns = 30;
constexpr const char* kClearLine = "\r\x1b[K";

// A job in the background must not write over the prompt.
bool ownsTerminal() { return tcgetpgrp(STDERR_FILENO) == getpgrp(); }

bool canDraw() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::strcmp(terminal, "dumb") != 0);
}

std::size_t terminalColumns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

struct ProgressBar::Slot {
  std::atomic<double> share = 0;
  std::array<char, 24> stage{};  // its last byte stays 0
};

class ProgressBar::Indicator : public Message_ProgressIndicator {
 public:
  explicit Indicator(Slot& slot) : slot_(slot) {}

  void Show(const Message_ProgressScope& innermost, Standard_Boolean /*isForce*/) override {
    slot_.share = GetPosition();
    const char* stage = nullptr;
    for (const Message_ProgressScope* scope = &innermost; scope != nullptr; scope = scope->Parent()) {
      if (scope->Name() != nullptr) stage = scope->Name();
    }
    std::snprintf(slot_.stage.data(), slot_.stage.size(), "%s", stage != nullptr ? stage : "");
  }

 private:
  Slot& slot_;
};

ProgressBar::ProgressBar(std::size_t jobs) : jobs_(jobs) {
  if (!canDraw()) return;
  void* memory = mmap(nullptr, jobs * sizeof(Slot), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) return;
  slots_ = static_cast<Slot*>(memory);
  std::uninitialized_default_construct_n(slots_, jobs);
}

ProgressBar::~ProgressBar() {
  erase();
  if (isOn()) munmap(slots_, jobs_ * sizeof(Slot));
}

Handle(Message_ProgressIndicator) ProgressBar::indicatorOf(std::size_t job) const {
  return isOn() ? new Indicator(slots_[job]) : nullptr;
}

void ProgressBar::finish(std::size_t job) {
  ++finished_;
  if (isOn()) slots_[job].share = 1;
}

void ProgressBar::draw() {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  if (!isOn() || elapsed < kDelay || !ownsTerminal()) return;
  double share = 0;
  for (std::size_t job = 0; job < jobs_; ++job) share += std::min(slots_[job].share.load(), 1.0) / jobs_;
  const std::string stage = jobs_ == 1 ? slots_->stage.data() : fmt::format("{} of {} files", finished_, jobs_);
  const std::string line = fmt::format("[{:<{}}] {:3.0f}%  {:.0f} s  {}", std::string(share * kBarColumns, '#'),
                                       kBarColumns, 100 * share, elapsed.count(), stage);
  std::fputs((kClearLine + line.substr(0, terminalColumns() - 1)).c_str(), stderr);
  drawn_ = true;
}

void ProgressBar::erase() {
  if (std::exchange(drawn_, false)) std::fputs(kClearLine, stderr);
}

}  // namespace scallop::cli
