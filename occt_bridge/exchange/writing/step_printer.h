// The text of a STEP model.
#pragma once

#include <StepData_StepModel.hxx>

#include <ostream>

namespace scallop::exchange {

// The same model as OCCT's own printer gives, with points to 13 digits and names in ASCII, by the standard's escapes.
// It works on several threads.
void printStep(const Handle(StepData_StepModel) & model, std::ostream& stream);

}  // namespace scallop::exchange
