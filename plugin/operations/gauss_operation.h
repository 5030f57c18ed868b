// The Gauss map, as every front end offers it.
#pragma once

#include <scallop/gauss.h>

#include <filesystem>
#include <vector>

#include "plugin/options/arguments.h"

namespace scallop::plugin {

constexpr const char* kGaussSummary = "Find the best direction in which to slice faces";

std::vector<Option> gaussOptionList();

// Refuses a name that is neither empty nor that of an SVG file that can be written.
void requirePictureOutput(const std::filesystem::path& picture);

// Writes the picture, unless its name is empty. Throws a FailureError in place of returning one.
GaussResult runGauss(const TopoDS_Shape& shape, const Arguments& arguments, const std::filesystem::path& picture,
                     const Message_ProgressRange& progress);

double degreesOf(const SlicingDirection& direction);

}  // namespace scallop::plugin
