#include "core/machining/gcode/reading/journal.h"

#include <fmt/core.h>

namespace scallop::gcode {

std::string Journal::withLine(const std::string& text) const { return fmt::format("line {}: {}", line_, text); }

void Journal::warn(const std::string& text) {
  if (told_.insert(text).second) warnings_.push_back(withLine(text));
}

void Journal::countStep() {
  if (--stepsLeft_ >= 0) return;
  throw ProgramError(fmt::format("loops, subroutines and cycles run over the limit of {} repeats", mostRepeats_));
}

}  // namespace scallop::gcode
