// The meaning of a Draw command's words. Everything here refuses by throwing a FailureError.
#pragma once

#include <TopoDS_Shape.hxx>

#include "plugin/draw/command.h"
#include "plugin/options/arguments.h"

namespace scallop::draw {

// Null if there is no such shape.
TopoDS_Shape findShape(const std::string& name);

TopoDS_Shape shapeNamed(const std::string& name);

// A length as on the command line, or one of Draw's variables or expressions.
double lengthOf(const std::string& word);

// The required lengths by position, then the others by name.
plugin::Arguments parseOptions(const std::vector<plugin::Option>& options, const Words& words);

// The options as they follow a command's name, and then a line about each.
std::string usageOf(const std::vector<plugin::Option>& options);
std::string helpOf(const std::vector<plugin::Option>& options);

}  // namespace scallop::draw
