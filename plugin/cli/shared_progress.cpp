#include "plugin/cli/shared_progress.h"

#include <Message_ProgressScope.hxx>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <memory>

namespace scallop::cli {

struct SharedProgress::Slot {
  std::atomic<double> share = 0;
  std::array<char, 24> stage{};  // its last byte stays 0
};

class SharedProgress::Indicator : public Message_ProgressIndicator {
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

SharedProgress::SharedProgress(std::size_t jobs)
    : memory_(jobs * sizeof(Slot)), slots_(static_cast<Slot*>(memory_.data())) {
  if (slots_ != nullptr) std::uninitialized_default_construct_n(slots_, jobs);
}

Handle(Message_ProgressIndicator) SharedProgress::indicatorOf(std::size_t job) const {
  return slots_ != nullptr ? new Indicator(slots_[job]) : nullptr;
}

void SharedProgress::finish(std::size_t job) {
  if (slots_ != nullptr) slots_[job].share = 1;
}

double SharedProgress::share(std::size_t job) const {
  return slots_ != nullptr ? std::min(slots_[job].share.load(), 1.0) : 0;
}

std::string SharedProgress::stage(std::size_t job) const { return slots_ != nullptr ? slots_[job].stage.data() : ""; }

}  // namespace scallop::cli
