// Inside the bridge and the front ends a Failure travels as an exception. It becomes a value again at the boundary.
#pragma once

#include <scallop/failure.h>

#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <utility>

namespace scallop {

class FailureError : public std::exception {
 public:
  explicit FailureError(Failure failure) : failure_(std::move(failure)) {}
  FailureError(FailureCode code, std::string message) : failure_{code, std::move(message), {}, {}} {}

  const char* what() const noexcept override { return failure_.message.c_str(); }
  const Failure& failure() const { return failure_; }

 private:
  Failure failure_;
};

// Runs `work` and returns what it threw. An exception that is no FailureError, or a signal that the host lets OCCT
// convert, gets the code `otherwise` and a message that starts with `context`.
std::optional<Failure> failureOf(const std::function<void()>& work, FailureCode otherwise = FailureCode::internalError,
                                 const std::string& context = "internal error");

// What a public function returns: the result of `work`, or an empty one with the failure that it threw.
template <class Work>
auto resultOf(Work work, FailureCode otherwise = FailureCode::internalError,
              const std::string& context = "internal error") {
  decltype(work()) result;
  if (std::optional<Failure> failure = failureOf([&] { result = work(); }, otherwise, context))
    result.failure = std::move(failure);
  return result;
}

}  // namespace scallop
