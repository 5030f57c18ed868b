#include "core/machining/gcode/comment.h"

namespace scallop::gcode {
namespace {

// Grbl's line buffer holds 79.
constexpr size_t kLongestComment = 72;

// Grbl acts at once on ! ? ~ and on every byte over 127, and LinuxCNC expands # in messages.
bool isHarmless(char c) {
  const bool alphanumeric = (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  return alphanumeric || std::string_view(" .-_+:/=").find(c) != std::string_view::npos;
}

}  // namespace

// The label comes first because LinuxCNC runs comments that start with words such as MSG, ABORT or PROBEOPEN.
std::string commentOf(std::string_view label, std::string_view text) {
  std::string line = "(" + std::string(label) + ": ";
  for (const char c : text) {
    if (line.size() + 1 < kLongestComment) line += isHarmless(c) ? c : '_';
  }
  return line + ")\n";
}

}  // namespace scallop::gcode
