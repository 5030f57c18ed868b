// What every machining operation does first: check the shared options, and put the part on the machine.
// Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/tool_path.h>

#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Trsf.hxx>

#include <vector>

#include "core/machining/toolpath/linking.h"

namespace scallop::machining {

// All in program coordinates.
struct JobSetup {
  TopoDS_Shape shape;  // the caller's, under another location: its faces keep their numbers, and share their data
  Box3 bounds;
  bool solid = false;  // a mesh counts as one, since many have cracks
  double floor = -kInfinity;
  double stockTop = 0;  // the top of the part, with the stock to leave
  double safeHeight = 0;
};

// `toolShape` is the one that the operation works with.
JobSetup setUpJob(const TopoDS_Shape& shape, const MachiningOptions& options, ToolShape toolShape);

Box3 boundsOf(const TopoDS_Shape& shape);

// From the part's coordinates to the program's.
gp_Trsf transformOf(const Setup& setup);

// The numbers of `faces` in `shape`, from 1, ascending. All numbers if `faces` is empty.
std::vector<int> numbersOfFaces(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces);

toolpath::LinkRules linkRulesOf(const JobSetup& job, std::optional<double> approach);

}  // namespace scallop::machining
