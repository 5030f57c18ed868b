// Keeps the segments at which a sheet starts or stops bounding the wall. This takes the place of the paper's
// ray parity, which fails where several slabs overlap, and evaluates its regularized Boolean in the same step.
#pragma once

#include "core/shelling/classification/wall.h"
#include "core/shelling/classification/wireframe.h"
#include "core/support/progress.h"

namespace scallop::shelling {

// A segment's edge as it is kept between attempts. Its patches are counted within their sheets.
struct StoredEdge {
  Edge edge;
  std::vector<Fingerprint> sheets;  // of its uses, and then of its touches
};

// Every segment becomes an edge; most have no use.
Wireframe classify(const Network& network, const std::vector<Trace>& traces, const TraceFinder& finder,
                   const Wall& wall, const Depth& depth, const Part& part, const Request& request,
                   const std::vector<Sheet>& sheets, const Tolerances& tolerances, Memo<StoredEdge>& memo,
                   const Progress& progress);

}  // namespace scallop::shelling
