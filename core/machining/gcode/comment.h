#pragma once

#include <string>
#include <string_view>

namespace scallop::gcode {

// One line, "(label: text)", that no controller acts on, whatever `text` holds. `label` is ours, and is trusted.
std::string commentOf(std::string_view label, std::string_view text);

}  // namespace scallop::gcode
