// An open surface as a part. It is shelled outward, with each free edge taken for the rim of an opening.
#pragma once

#include <cstdint>
#include <vector>

#include "core/shelling/input/part.h"

namespace scallop::shelling {

enum class Layering : std::uint8_t {
  front,   // the wall is in front of the faces, which stay, and stop any wall that would come out through them
  united,  // it is in front of them, and passes through them: for a wall that runs into the back of another layer
  both,    // it is on both sides
};

// What the faces, edges and vertices of a completed surface are copies of.
struct Sources {
  std::vector<int> faces, edges, vertices;
};

// So far each free edge has its one face on both sides, and the request has a thickness for each face. This adds the
// aprons. Unless the layering is `front` it doubles the surface, with a copy that faces the other way, and the result
// is then the offset of the two.
Sources completeSurface(Part& part, Request& request, Layering layering);

}  // namespace scallop::shelling
