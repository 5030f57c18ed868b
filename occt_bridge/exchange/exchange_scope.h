// OCCT's translators keep their settings and parsers in unlocked globals, and print through a global messenger.
// While an ExchangeScope lives, its thread has them to itself, silent and set to millimetres. Then they are put back.
#pragma once

#include <functional>
#include <mutex>
#include <vector>

namespace scallop::exchange {

class ExchangeScope {
 public:
  ExchangeScope();
  ~ExchangeScope();
  ExchangeScope(const ExchangeScope&) = delete;
  ExchangeScope& operator=(const ExchangeScope&) = delete;

  // Changes one of the translators' settings until the scope ends.
  void set(const char* setting, const char* value);

 private:
  void silencePrinters();

  std::lock_guard<std::mutex> lock_;
  std::vector<std::function<void()>> undo_;
};

}  // namespace scallop::exchange
