// The traces that topology gives, so that nothing tangent is ever intersected: the offsets of smooth edges,
// the borders of round joins and side faces, the edges of opened faces, and seams.
#pragma once

#include "core/shelling/sheets/initial_offset.h"
#include "core/shelling/traces/trace.h"

namespace scallop::shelling {

std::vector<Trace> traceJoints(const PartIndex& index, const Request& request, const InitialOffset& offset,
                               const Tolerances& tolerances, Memo<StoredTraces>& memo);

// Points near the offsets of the creased edges.
std::vector<Seed> seedsOfEdges(const PartIndex& index, const Request& request, const InitialOffset& offset);

}  // namespace scallop::shelling
