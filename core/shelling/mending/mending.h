// Closes the wireframe where the input's own gaps and near-tangencies left it undecided. A closed boundary
// has, at every node and on every sheet, as many edges arriving as leaving; the cheapest moves restore that.
#pragma once

#include "core/shelling/classification/wireframe.h"
#include "core/shelling/stage.h"

namespace scallop::shelling {

// A node at which the boundary is not closed.
struct Gap {
  Fault fault;
  std::vector<std::vector<Vec3>> approaches;  // points along the edges that leave it, used or not
};

struct Mended {
  Wireframe wireframe;  // only the edges of the result
  std::vector<Gap> found, leftOpen;
};

// It adds no edge whose middle is one of `badGuesses`, and no bridge from a node at one.
Mended mend(Wireframe wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances,
            const std::vector<Vec3>& badGuesses = {});

}  // namespace scallop::shelling
