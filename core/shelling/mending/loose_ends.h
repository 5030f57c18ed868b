// Places at which the boundary is broken, though as many edges leave there as arrive.
#pragma once

#include "core/shelling/mending/open_wireframe.h"

namespace scallop::shelling {

struct LooseEnd {
  int node, sheet;
};

// A missing edge that would run right round a sheet opens no node. It shows as a seam that leads nowhere.
std::vector<LooseEnd> looseEndsOfSeams(const Wireframe& wireframe, const std::vector<Sheet>& sheets,
                                       const Tolerances& tolerances);

// Takes an edge beside such an end that only one of its two sheets voted for. That opens its nodes, so that moves
// find the rest of its loop. False if there is none.
bool takeLoopAtLooseSeam(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

// Joins each such end to an outline of its sheet that passes within the contraction.
void tieLooseSeams(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

// A run of edges that only one sheet voted for can be broken where a joint hands over to a crossing. These bridges,
// which have no use yet, let mending take the whole run.
std::vector<Edge> bridgesInDisputedRuns(const Wireframe& wireframe, const std::vector<std::vector<Use>>& votes,
                                        const std::vector<Sheet>& sheets, const Tolerances& tolerances);

}  // namespace scallop::shelling
