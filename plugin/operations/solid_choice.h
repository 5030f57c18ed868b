// How users name the solids of a document.
#pragma once

#include <set>

#include "occt_bridge/document/solids.h"
#include "plugin/options/arguments.h"

namespace scallop::plugin {

const Option& solidChoiceOption();
std::vector<Option> withSolidChoice(std::vector<Option> options);

// Indices into `solids`: all of them, unless the option was given. It is a comma-separated list of numbers from 1,
// ranges, and names of solids, parts, instances or assemblies. Throws a FailureError if an item matches nothing.
std::set<std::size_t> chosenSolids(const std::vector<document::Solid>& solids, const Arguments& arguments);

// Such as "solid 2 (bolt)".
std::string titleOf(const std::vector<document::Solid>& solids, std::size_t index);

}  // namespace scallop::plugin
