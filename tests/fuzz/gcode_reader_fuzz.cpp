// A libFuzzer target; docs/verify.md has the command. What it finds goes into
// tests/core/machining/gcode/reader_test.cpp.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/core/machining/gcode/reader_invariants.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (const char* fault = scallop::test::faultOfReading({reinterpret_cast<const char*>(data), size})) {
    std::fprintf(stderr, "%s\n", fault);
    std::abort();
  }
  return 0;
}
