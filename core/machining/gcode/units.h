#pragma once

namespace scallop::gcode {

// Scales every length after G20.
constexpr double kMillimetresPerInch = 25.4;

}  // namespace scallop::gcode
