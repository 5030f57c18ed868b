#include "occt_bridge/support/numbers.h"

#include <gtest/gtest.h>

namespace scallop {
namespace {

TEST(ParseLength, GivesMillimetres) {
  EXPECT_EQ(parseLength("2"), 2);
  EXPECT_EQ(parseLength("+.5mm"), 0.5);
  EXPECT_EQ(parseLength("-1e-1"), -0.1);
  EXPECT_EQ(parseLength("2in"), 50.8);
  EXPECT_EQ(parseLength("1/8in"), 3.175);
  EXPECT_EQ(parseLength("1/8\""), 3.175);
  EXPECT_EQ(parseLength("1.5 CM"), 15);
  EXPECT_EQ(parseLength("0.25m"), 250);
}

TEST(ParseLength, NeverReadsOnlyPartOfTheText) {
  for (const char* text : {"", "mm", "1,5", "2ft", "1.500,5", "2  mm", "2mmin", "1 1/2in", "1/0", "1/2/3", "+-1", "nan",
                           "inf", "1e999", "1e308in", "0x10"}) {
    EXPECT_EQ(parseLength(text), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace scallop
