// Parses STEP text that keeps to ISO 10303-21, many times faster than OCCT's scanner, which asks its stream for one
// letter at a time. The entities are still made by OCCT.
#pragma once

#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>

#include <string>

namespace scallop::exchange {

// Null for text with a fault or a rare form in it, such as a scope. OCCT's own parser can recover from most.
Handle(StepData_StepModel) parseRegularStep(const std::string& text, const Handle(StepData_Protocol) & protocol);

}  // namespace scallop::exchange
