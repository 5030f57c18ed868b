// Mending solids that a file holds wrongly. Each function changes the part's shape, and says so in its warnings.
#pragma once

#include "occt_bridge/exchange/part.h"

namespace scallop::exchange {

// What the translators do by themselves: turns faces that disagree with their neighbours and solids that are inside
// out, and repairs solids whose faults are cheap to find.
void healSolidsQuickly(Part& part, bool mayGuess);

// Takes solids that are not closed apart, so that their shells can be sewn.
void loosenOpenSolids(Part& part);

// Repairs each solid that BRepCheck rejects, if that keeps its faces and its volume. Names the bad faces of the others.
// With `mayGuess`, an arc that keeps an outline from closing is turned, though that changes the shape.
void repairSolids(Part& part, bool mayGuess);

// The solid itself, unless a shell faces the wrong way.
TopoDS_Shape rightSideOut(const TopoDS_Shape& solid);

std::string insideOutWarning(int solids);
std::string turnedWarning(const std::string& faces);

}  // namespace scallop::exchange
