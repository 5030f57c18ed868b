// Pictures as PNG.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace scallop {

using Colour = std::array<std::uint8_t, 3>;  // red, green and blue

struct Image {
  int width = 0, height = 0;   // both above 0
  std::vector<Colour> pixels;  // row by row, from the top left
};

// The bytes of the file.
std::string pngOf(const Image& image);

}  // namespace scallop
