#pragma once

#include "occt_bridge/shelling/face_maker.h"
#include "occt_bridge/shelling/solid_job.h"

namespace scallop {

struct Provenance {
  const Numbering& input;
  const ImportedPart& imported;
  const shelling::Request& request;
  bool isSurface = false;
};

// Says in `outcome` where its faces came from, and which of the input's have vanished or been closed over. `present`
// are the faces of its shape.
void mapFaces(const Provenance& source, const shelling::Boundary& boundary, const MadeFaces& made,
              const TopTools_IndexedMapOfShape& present, SolidOutcome& outcome);

}  // namespace scallop
