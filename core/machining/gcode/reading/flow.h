// Which line runs next: LinuxCNC's O words, the subprograms of Fanuc and Haas, and the end of the program.
#pragma once

#include "core/machining/gcode/reading/interpreter.h"
#include "core/machining/gcode/reading/source.h"

namespace scallop::gcode {

// Gives the interpreter each block in turn, up to the program's end. Throws a ProgramError.
void runLines(const Source& source, Interpreter& interpreter, Journal& journal);

}  // namespace scallop::gcode
