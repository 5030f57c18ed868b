// The centre and sweep of a G2 or G3.
#pragma once

#include "core/machining/gcode/reading/modes.h"
#include "core/machining/toolpath/pass.h"

namespace scallop::gcode {

// `zero` is the program's, from which absolute centres are measured. Throws a ProgramError where LinuxCNC would stop.
toolpath::Segment arcOf(const Block& block, const Modes& modes, bool clockwise, const Vec3& from, const Vec3& to,
                        const Vec3& zero, Journal& journal);

}  // namespace scallop::gcode
