#pragma once

#include "occt_bridge/exchange/reading/input_file.h"

namespace scallop::exchange {

// What gzip or zip data holds, and any other bytes as they are. Of a zip archive with several files, exactly one must
// be wanted. Throws a FailureError, and takes little memory to do so for data that would unpack past the limit.
std::string unpacked(std::string bytes, const MemberTest& isWanted);

}  // namespace scallop::exchange
