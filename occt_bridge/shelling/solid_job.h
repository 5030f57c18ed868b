// Shells or offsets one solid, or thickens a surface: imports it, lets core solve it, and builds and checks what core
// proposes.
#pragma once

#include <TopoDS_Face.hxx>
#include <filesystem>
#include <functional>
#include <utility>

#include "core/shelling/input/part.h"
#include "core/support/progress.h"
#include "occt_bridge/shelling/vetted.h"

namespace scallop {

struct SolidOutcome {
  TopoDS_Shape shape;  // null when an offset leaves nothing
  double volume = 0;
  bool unchanged = false;
  bool isFilled = false;  // a centred wall that leaves no cavity
  // From sub-shapes of the input to faces of the result.
  std::vector<std::pair<TopoDS_Shape, TopoDS_Face>> modified, generated;
  // Counted from 0 within the solid.
  std::vector<int> vanishedFaces, closedOpenings;
  std::vector<Remedy> remedies;
  std::vector<Vec3> hardToMesh;  // on faces that OCCT's mesher skips
};

// As a `Vetting`. The outcome has only its shape and its face map so far.
using OutcomeVetting = std::function<Verdict(const SolidOutcome&)>;

// Throws a FailureError. With a `dump`, the stages are written into that folder.
SolidOutcome runOnSolid(const TopoDS_Shape& solid, const shelling::Request& request, const Progress& progress,
                        const OutcomeVetting& vetting, const std::filesystem::path& dump);

// The same for faces that agree on their front. The request has the thickness on each side that gets a wall.
SolidOutcome runOnSurface(const TopoDS_Shape& surface, const shelling::Request& request, bool bothSides,
                          const Progress& progress, const OutcomeVetting& vetting, const std::filesystem::path& dump);

}  // namespace scallop
