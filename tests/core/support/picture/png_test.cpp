#include "core/support/picture/png.h"

#include <gtest/gtest.h>
#include <zlib.h>

namespace scallop {
namespace {

using namespace std::string_literals;

TEST(Png, HoldsItsPixels) {
  const std::string png = pngOf({2, 2, {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {255, 0, 128}}});
  // The check sums are those of every such header and every ending.
  EXPECT_EQ(png.substr(0, 33), "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\2\0\0\0\2\x08\2\0\0\0\xfd\xd4\x9a\x73"s);
  EXPECT_EQ(png.substr(png.size() - 12), "\0\0\0\0IEND\xae\x42\x60\x82"s);
  ASSERT_EQ(png.substr(37, 4), "IDAT");
  std::vector<Bytef> rows(14);
  uLongf size = rows.size();
  ASSERT_EQ(uncompress(rows.data(), &size, reinterpret_cast<const Bytef*>(png.data() + 41), png[36]), Z_OK);
  EXPECT_EQ(rows, (std::vector<Bytef>{0, 1, 2, 3, 4, 5, 6, 0, 7, 8, 9, 255, 0, 128}));
}

}  // namespace
}  // namespace scallop
