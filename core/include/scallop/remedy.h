// A departure from the wall as it is defined, made at one spot because the result did not close otherwise. None thins
// the wall.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace scallop {

// Later releases may add kinds at the end.
enum class RemedyKind : std::uint8_t {
  squaredCorner,  // a mitre ends square or round at a vertex; `size` is the thickness there
  roundedEdge,    // a join is round where a mitre was asked for; `size` is its radius
  fairedRipples,  // a smooth surface over a face's ripples was offset; `size` is the most that the wall gains
  thickerFaces,   // the faces were offset farther by `size`
  bead,           // a ball of extra wall, of radius `size`
};

// The kind as JSON spells it, such as "squared_corner".
const char* nameOf(RemedyKind kind);

struct Remedy {
  RemedyKind kind = RemedyKind::bead;
  std::vector<int> faces;  // of the input, counted from 1
  std::array<double, 3> point{};
  double size = 0;  // in millimetres
};

}  // namespace scallop
