#include "core/machining/gcode/reading/parameters.h"

#include <fmt/core.h>

#include "core/machining/gcode/reading/journal.h"

namespace scallop::gcode {
namespace {

constexpr int kLastLocalNumber = 30;
// Higher numbers hold the machine's offsets, probe results and tools.
constexpr int kLastUserNumber = 5000;
// The work offsets, homes and tools that a program can set through them would move every later cut.
constexpr int kFirstOffsetNumber = 5161;

bool isNumber(const std::string& name) { return name[0] != '<'; }

bool isLocal(const std::string& name) { return isNumber(name) ? std::stoi(name) <= kLastLocalNumber : name[1] != '_'; }

}  // namespace

std::optional<double> Parameters::find(const std::string& name) const {
  const Scope& scope = isLocal(name) ? scopes_.back() : shared_;
  const auto found = scope.find(name);
  return found != scope.end() ? found->second : machine_(name);
}

double Parameters::valueOf(const std::string& name) const {
  if (const std::optional<double> value = find(name)) return *value;
  if (!isNumber(name)) throw ProgramError(fmt::format("#{} is not set", name));
  if (std::stoi(name) > kLastUserNumber) throw ProgramError(fmt::format("#{} is known only to the machine", name));
  return 0;
}

void Parameters::set(const std::string& name, double value) {
  if (isNumber(name) && std::stoi(name) >= kFirstOffsetNumber)
    throw ProgramError(fmt::format("setting the machine's #{} is not supported", name));
  (isLocal(name) ? scopes_.back() : shared_)[name] = value;
}

void Parameters::enterSubroutine(const std::vector<double>& arguments) {
  if (arguments.size() > kLastLocalNumber) throw ProgramError("a subroutine takes 30 arguments at most");
  // Digits sort before the "<" of a name.
  Scope scope(scopes_.back().begin(), scopes_.back().lower_bound("<"));
  for (size_t i = 0; i < arguments.size(); ++i) scope[std::to_string(i + 1)] = arguments[i];
  scopes_.push_back(std::move(scope));
}

}  // namespace scallop::gcode
