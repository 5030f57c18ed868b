// Editing the text of test files.
#pragma once

#include <string>

namespace scallop::test {

// Every `from`, of which there must be one at least.
std::string replaced(const std::string& text, const std::string& from, const std::string& to);

// A STEP file whose assemblies each hold `copies` of the next, `levels` deep. The last holds the first if `isCircular`,
// and else the one product of `part`, which is a STEP file too.
std::string nestedStep(const std::string& part, int levels, int copies, bool isCircular = false);

}  // namespace scallop::test
