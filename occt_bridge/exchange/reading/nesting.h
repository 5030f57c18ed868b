// Refuses a model that contains itself or passes a limit, before anything follows its nesting. OCCT would overflow its
// stack on the first, and spell out every placement of the second. Each function throws a FailureError.
#pragma once

#include <Standard_Handle.hxx>

#include <functional>
#include <utility>
#include <vector>

class Interface_Graph;
class TopoDS_Shape;

namespace scallop::exchange {

// From a holder to what it holds, both as a file's entity numbers.
using Links = std::vector<std::pair<int, int>>;

Links linksAmong(const Interface_Graph& graph, const std::function<bool(const Handle(Standard_Transient) &)>& counts);

void requireNoCircle(Links links);

void requireModestAssembly(Links links, int linksPerLevel = 1);

void requireFewLevels(int levels);
void requireFewFaces(double faces);

// Takes time for each distinct piece, however often it is placed.
void requireModestShape(const TopoDS_Shape& shape);

[[noreturn]] void refuseCircularAssembly();

}  // namespace scallop::exchange
