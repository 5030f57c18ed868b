// Runs G-code through LinuxCNC's own interpreter, which `./run test` unpacks into the build folder.
#pragma once

#include <gtest/gtest.h>
#include <scallop/gcode.h>

#include <optional>
#include <string>
#include <vector>

#include "core/machining/toolpath/pass.h"

namespace scallop::test {

// A test that needs it begins with: if (!hasRs274()) GTEST_SKIP() << kNoRs274;
bool hasRs274();
constexpr const char* kNoRs274 = "LinuxCNC's rs274 is missing: ./run test fetches it";

// Whether it reads the program to its end without an error.
testing::AssertionResult rs274Accepts(const std::string& program);

struct Rs274Move {
  Vec3 from;
  toolpath::Segment segment;
  double feed = 0;  // in mm a minute; 0 for a rapid
};

// In millimetres, from zero, with G92's shifts applied. Nothing if it does not accept the program.
std::optional<std::vector<Rs274Move>> rs274Moves(const std::string& program);

// Whether it accepts the path's program, and then moves as the path does: at each feed, over the same length, and
// nowhere farther from it than rounding allows.
testing::AssertionResult rs274Follows(const ToolPath& path, const GcodeOptions& options = {});

}  // namespace scallop::test
