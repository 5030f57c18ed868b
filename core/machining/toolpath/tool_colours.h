// The colour in which a tool's paths are shown, the same in every picture.
#pragma once

#include <scallop/tool_path.h>

#include "core/support/picture/png.h"

namespace scallop::toolpath {

// By its number. Red is kept for rapids.
inline Colour colourOf(const Tool& tool) {
  constexpr std::array<Colour, 6> kColours{
      {{13, 89, 230}, {235, 140, 0}, {150, 50, 190}, {0, 160, 160}, {140, 90, 40}, {220, 90, 160}}};
  return kColours[std::max(0, tool.number - 1) % kColours.size()];
}

}  // namespace scallop::toolpath
