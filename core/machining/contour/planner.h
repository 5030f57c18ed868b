// Contour finishing: ball-end passes whose contact points lie on parallel planes.
// After Smith, Farouki, al-Kandari and Pottmann, "Optimal slicing of free-form surfaces", sections 2 and 4.
#pragma once

#include <vector>

#include "core/geometry/patch/patch.h"
#include "core/machining/contour/reach.h"
#include "core/machining/toolpath/pass.h"

namespace scallop::slicing {

struct FaceAreas {
  double reached = 0;
  double blocked = 0;
  double underside = 0;  // looks down, and so is out of reach from any part
};

struct Plan {
  std::vector<toolpath::Pass> passes;  // of the tip, in order
  std::vector<Vec3> normals;           // of the families that cut something
  std::vector<FaceAreas> areas;        // for each patch
};

// A patch that is `twoSided` is cut from whichever side the ball can reach.
Plan plan(const std::vector<Patch>& patches, const std::vector<bool>& twoSided, const Reach& reach, const Job& job,
          const Progress& progress);

// The tip's position at the first move that reaches deeper into the mesh than the tolerance leaves room for.
std::optional<Vec3> firstGouge(const ToolPath& path, const Reach& reach, const Job& job, const Progress& progress);

}  // namespace scallop::slicing
