#include <gtest/gtest.h>
#include <scallop/failure.h>

namespace scallop {
namespace {

// Scripts match on these spellings.
TEST(Failure, CodesKeepTheirNames) {
  EXPECT_STREQ(nameOf(FailureCode::invalidArgument), "invalid_argument");
  EXPECT_STREQ(nameOf(FailureCode::unreadableInput), "unreadable_input");
  EXPECT_STREQ(nameOf(FailureCode::unwritableOutput), "unwritable_output");
  EXPECT_STREQ(nameOf(FailureCode::notASolid), "not_a_solid");
  EXPECT_STREQ(nameOf(FailureCode::invalidSolid), "invalid_solid");
  EXPECT_STREQ(nameOf(FailureCode::emptyResult), "empty_result");
  EXPECT_STREQ(nameOf(FailureCode::geometryFailed), "geometry_failed");
  EXPECT_STREQ(nameOf(FailureCode::checkFailed), "check_failed");
  EXPECT_STREQ(nameOf(FailureCode::cancelled), "cancelled");
  EXPECT_STREQ(nameOf(FailureCode::internalError), "internal_error");
}

}  // namespace
}  // namespace scallop
