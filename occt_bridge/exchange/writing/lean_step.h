// OCCT writes each edge again in the parameters of each of its faces, every time with a context of its own. Readers,
// OCCT's included, have no use for those on planes, and they can be most of a file.
#pragma once

#include <Interface_Graph.hxx>
#include <StepData_StepModel.hxx>

namespace scallop::exchange {

// Takes the curves on planes out of the graph's model, and gives the others one context.
void dropCurvesOnPlanes(StepData_StepModel& model, const Interface_Graph& graph);

}  // namespace scallop::exchange
