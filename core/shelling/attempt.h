// One run through the stages, and all that it made. The solver makes as many as it needs.
#pragma once

#include <functional>
#include <optional>

#include "core/shelling/check/wall_check.h"
#include "core/shelling/classification/classification.h"
#include "core/shelling/faces/boundary.h"
#include "core/shelling/mending/mending.h"
#include "core/support/progress.h"

namespace scallop::shelling {

using StageSeconds = std::array<double, kStageCount>;

// Takes a whole boundary, or says what is wrong with it. Of any other, it only says what is wrong with the faces.
using Acceptance = std::function<std::optional<Defect>(const Boundary&, const Leeway&, const Progress&)>;

// The results of the stages that were reached.
struct Attempt {
  InitialOffset offset;
  std::optional<Wall> wall;
  std::vector<Trace> traces;
  Network network;
  Wireframe classified;
  Mended mended;
  std::optional<Defect> defect;  // none if the result was accepted
  bool hasFaces = false;         // they are made and checked also beside gaps, to find all spots at once
  int segmentsClassified = 0;    // the others were known from the attempt before
  StageSeconds seconds{};        // the test of the file runs beside the check, and counts with it

  Attempt() = default;
  // The wall points into the offset.
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;
};

// The part as the stages see it: with some faces faired, and indexed.
struct Subject {
  Subject(Part faired, const Request& request, const Tolerances& tolerances)
      : part(std::move(faired)), index(part, request, tolerances), depth(index, request, tolerances) {}

  Part part;
  PartIndex index;
  Depth depth;
  Memo<EdgeJoin> joins;  // these point into the index
};

// What attempts have worked out, by fingerprints of what it depends on. So a later attempt computes only what its
// remedies have changed. Welding the network and mending it are quick, and are always done afresh.
struct Memory {
  Memo<SheetTiles> tiles;
  Memo<StoredTraces> traces;
  Memo<StoredEdge> edges;
  FittedGeometry fitted;
  int attemptsWithGaps = 0;
};

std::unique_ptr<Attempt> makeAttempt(Subject& subject, const Request& request, const Adjustments& adjustments,
                                     const Tolerances& tolerances, Memory& memory, const Acceptance& accept,
                                     const Progress& progress);

}  // namespace scallop::shelling
