// OCCT writes each edge again in the parameters of each of its faces, every time with a context of its own. Readers,
// OCCT's included, have no use for those on planes, and they can be most of a file.
#pragma once

#include <Interface_Graph.hxx>
#include <StepData_StepModel.hxx>

namespace scallop::exchange {

// Takes the curves on planes out of the graph's model, gives the others one context, and keeps one of each point and
// direction.
void makeLean(StepData_StepModel& model, const Interface_Graph& graph);

}  // namespace scallop::exchange
