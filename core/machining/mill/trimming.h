// Keeping only the stretches of a pass that have stock to cut. This is all there is to rest machining.
#pragma once

#include <cstdint>
#include <functional>

#include "core/machining/mill/rig.h"

namespace scallop::milling {

enum class Use : std::uint8_t { idle, cuts, forbidden };

// The stretches that cut, in their order. Short idle ones between them stay, and a little at each end. A closed pass
// stays closed if all of it is kept.
std::vector<toolpath::Pass> trimmed(const Rig& rig, const toolpath::Pass& pass,
                                    const std::function<Use(const stock::Step&)>& useOf);

}  // namespace scallop::milling
