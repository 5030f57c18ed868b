// OCCT writes each edge again in the parameters of each of its faces, every time with a context of its own. They can
// be most of a file, and a reader finds many of them exactly by itself: all on planes, and those of lines and circles
// on cylinders, cones and tori.
#pragma once

#include <Interface_Graph.hxx>
#include <StepData_StepModel.hxx>

namespace scallop::exchange {

// Takes those curves out of the graph's model, gives the others one context, and keeps one of each point and
// direction.
void makeLean(StepData_StepModel& model, const Interface_Graph& graph);

}  // namespace scallop::exchange
