// The simulation of a program, as every front end offers it. Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/verify.h>

#include <filesystem>

#include "plugin/operations/path_operation.h"

namespace scallop::plugin {

constexpr const char* kVerifySummary = "Simulate a 3-axis program against the part";

std::vector<Option> verifyOptionList();

// Touches nothing. An empty name asks for no map.
void requireMapOutput(const std::filesystem::path& map);

// Rapids through stock, overloads, holder hits and uncut areas are among the warnings.
VerifyResult runVerify(const TopoDS_Shape& shape, const std::string& program, const Arguments& arguments, bool drawMap,
                       bool meshStock, const Message_ProgressRange& progress);

// Refuses a gouge, unless the user asked only for a report. Otherwise writes the map and the milled stock, if they have
// names.
void concludeVerify(const VerifyResult& result, const Arguments& arguments, const std::filesystem::path& map,
                    const std::filesystem::path& milled = {});

// Under their JSON keys, but for `gouges`.
std::vector<Figure> figuresOf(const VerifyResult& result);

// A few lines.
std::string describe(const VerifyResult& result);

}  // namespace scallop::plugin
