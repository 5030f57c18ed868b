// The options that all machining operations share, as every front end offers them.
// Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/gcode.h>
#include <scallop/tool_path.h>

#include <TopoDS_Face.hxx>

#include <vector>

#include "plugin/options/arguments.h"

namespace scallop::plugin {

struct SharedOptions {
  Option tool, faces, approach, tolerance, leave, direction, up, origin, floor, safeHeight, feed, plungeFeed, spindle;
  Option post, units, toolNumber, workOffset, coolant, park;
  Option tools;  // in place of `tool`, for an operation that takes several
  Option stock, after;
};

const SharedOptions& sharedOptions();

// The tool, then `own`, then the rest of what `machiningOptionsOf` reads. An operation that takes `faces` or
// `approach` puts it in `own`.
std::vector<Option> withMachiningOptions(const std::vector<Option>& own);
// An option that was not offered or not given keeps its default. The tool must be given; of several, it takes the
// first. An origin that is given by name is only checked: see `placedOptionsOf`.
MachiningOptions machiningOptionsOf(const Arguments& arguments);
std::vector<Tool> toolsOf(const Arguments& arguments);

// Empty if none were chosen.
std::vector<TopoDS_Face> chosenFaces(const Arguments& arguments, const TopoDS_Shape& shape);

std::vector<Option> gcodeOptionList();
GcodeOptions gcodeOptionsOf(const Arguments& arguments);
// For numbers without a unit that a user who asks for a program in inches may well have meant as inches.
std::vector<std::string> unitWarnings(const Arguments& machining, const GcodeOptions& options);

// An option's value of `count` numbers with commas between them. Those from `firstLength` on may end in a unit.
std::vector<double> numbersOf(const Arguments& arguments, const Option& option, size_t count, size_t firstLength);
// "+z", "-x", "y", or "X,Y,Z" that is not zero.
Coordinates directionOf(const Arguments& arguments, const Option& option);

}  // namespace scallop::plugin
