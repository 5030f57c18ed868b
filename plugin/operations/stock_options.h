// The stock, and the origin that may be named after it, as every front end offers them.
// Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/stock.h>

#include <filesystem>

#include "plugin/options/arguments.h"

namespace scallop::plugin {

// Reads the files that the options name. Nothing if neither the stock nor an earlier program is given.
std::optional<Stock> stockOf(const Arguments& arguments);

// Nothing if the origin is not given by name.
std::optional<Landmark> landmarkOf(const Arguments& arguments);

// As `machiningOptionsOf`, with an origin that is given by name put in its place.
MachiningOptions placedOptionsOf(const Arguments& arguments, const TopoDS_Shape& part,
                                 const std::optional<Stock>& stock = std::nullopt);

// For the front ends that write files: where the milled stock goes.
const Option& milledOption();
// Empty if it is not given. Refuses a wrong extension or a place that cannot be written, and touches nothing.
std::filesystem::path outputOf(const Arguments& arguments, const Option& option, const std::string& extension);

// The bytes of a binary STL file.
std::string stlOf(const Facets& facets);

}  // namespace scallop::plugin
