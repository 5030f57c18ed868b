// What holds of any text that the reader is given. The fuzzer and the tests share it.
#pragma once

#include <cmath>

#include "core/machining/gcode/reader.h"

namespace scallop::test {

// Null if all is well.
inline const char* faultOfReading(std::string_view text) {
  const gcode::Program program = gcode::readProgram(text, {/*toolRadius=*/1, /*mostRepeats=*/500});
  if (program.error) {
    if (program.error->rfind("line ", 0) != 0 || !program.motions.empty()) return "an error without a line";
    const auto isPrintable = [](char c) { return c >= ' ' && c <= '~'; };
    return std::all_of(program.error->begin(), program.error->end(), isPrintable) ? nullptr : "an unprintable error";
  }
  for (const gcode::Motion& motion : program.motions) {
    const toolpath::Segment& segment = motion.segment;
    if (motion.line < 1) return "a move without a line";
    if (!(norm(motion.from) + norm(segment.to) + norm(segment.centre) + std::abs(segment.sweep) < 1e8))
      return "a number out of range";
    if (motion.rapid && segment.isArc()) return "a rapid arc";
    if (!(distance(segment.at(motion.from, 1), segment.to) < 1e-3)) return "an arc that misses its end";
  }
  return nullptr;
}

}  // namespace scallop::test
