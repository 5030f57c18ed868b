// Places at which the boundary is broken, though as many edges leave there as arrive.
#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// A missing edge that would run right round a sheet opens no node. It shows as a seam that leads nowhere.
std::vector<int> looseEndsOfSeams(const std::vector<Node>& nodes, const std::vector<Edge>& edges,
                                  const std::vector<Sheet>& sheets, const Tolerances& tolerances);

// A run of edges that only one sheet voted for can be broken where a joint hands over to a crossing. These bridges,
// which have no use yet, let mending take the whole run.
std::vector<Edge> bridgesInDisputedRuns(const Wireframe& wireframe, const std::vector<std::vector<Use>>& votes,
                                        const std::vector<Sheet>& sheets, const Tolerances& tolerances);

}  // namespace scallop::shelling
