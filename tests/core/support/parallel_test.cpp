#include "core/support/parallel.h"

#include <gtest/gtest.h>

#include <atomic>
#include <random>

namespace scallop {
namespace {

TEST(ForEachIndexAfter, CallsEachOnceAndAfterItsForerunners) {
  constexpr int kCount = 2000;
  std::mt19937 random(3);
  std::vector<std::vector<int>> forerunners(kCount);
  for (int index = 10; index < kCount; ++index)
    for (int k = 0; k < index % 4; ++k) forerunners[index].push_back(static_cast<int>(random() % index));
  std::vector<std::atomic<int>> calls(kCount);
  std::atomic<int> early = 0;
  forEachIndexAfter(forerunners, [&](int index) {
    for (const int forerunner : forerunners[index]) early += calls[forerunner] == 0 ? 1 : 0;
    ++calls[index];
  });
  EXPECT_EQ(early, 0);
  for (const std::atomic<int>& count : calls) EXPECT_EQ(count, 1);
}

}  // namespace
}  // namespace scallop
