// What is wrong with a STEP model, before and after its translation.
#pragma once

#include "occt_bridge/exchange/part.h"

class STEPControl_Reader;

namespace scallop::exchange {

// As the reader's own `ReadStream`. Throws a FailureError if the model contains itself, passes a limit or has damaged
// faces, and warns of other damage.
void loadStep(const std::string& text, STEPControl_Reader& reader, Part& part);

// Warns of solids and faces that gave no shape.
void checkTranslatedStep(const STEPControl_Reader& reader, Part& part);

}  // namespace scallop::exchange
