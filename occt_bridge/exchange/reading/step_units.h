// The units of a STEP file. OCCT converts a unit only if it is one plain step from an SI unit, and takes any other for
// a millimetre or a radian without a word.
#pragma once

#include "occt_bridge/exchange/reading/readers.h"
#include "occt_bridge/exchange/reading/step_text.h"

namespace scallop::exchange {

// Restates each unit of length or angle as such a step. Throws a FailureError for one that does not lead to an SI
// unit, unless it is a length and the options give the unit. Warns if the file has no unit of length.
void restateUnits(StepText& text, const Reading& reading);

}  // namespace scallop::exchange
