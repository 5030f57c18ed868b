#pragma once

#include <gtest/gtest.h>

#include "occt_bridge/support/failure_error.h"

namespace scallop::test {

// Whether `work` throws a FailureError with this code and these words in its message.
inline testing::AssertionResult refuses(const std::function<void()>& work, FailureCode code, const std::string& words) {
  const auto failure = failureOf(work);
  if (!failure) return testing::AssertionFailure() << "it succeeded";
  if (failure->code == code && failure->message.find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << nameOf(failure->code) << ": " << failure->message;
}

}  // namespace scallop::test
