#include "core/machining/gcode/reader.h"

#include "core/machining/gcode/reading/flow.h"

namespace scallop::gcode {

Program readProgram(std::string_view text, const ReadOptions& options) {
  const Source source(text);
  Journal journal(source.lineCount(), options.mostRepeats);
  Program program;
  try {
    Interpreter interpreter(options, journal);
    runLines(source, interpreter, journal);
    program = interpreter.finish();
  } catch (const ProgramError& error) {
    return {journal.withLine(error.what()), {}, {}, {}};
  }
  program.warnings = journal.warnings();
  return program;
}

}  // namespace scallop::gcode
