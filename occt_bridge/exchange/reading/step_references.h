// The other files that a STEP assembly refers to. OCCT would open them by itself: undecoded, unchecked, without end if
// they refer to each other, and without a word if they are missing. So Scallop follows the references.
#pragma once

#include <StepBasic_ProductDefinition.hxx>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

class STEPControl_Reader;

namespace scallop::exchange {

struct Reference {
  std::string name;
  Handle(StepBasic_ProductDefinition) product;
  bool isStep = false;  // by its name or its stated format, and not a drawing or a native file
};

// Takes them out of the model that the reader has loaded.
std::vector<Reference> takeReferences(const STEPControl_Reader& reader);

// An assembly from Windows has backslashes, folders that were left behind, and names in any case.
std::optional<std::filesystem::path> locate(std::string name, const std::filesystem::path& folder);

}  // namespace scallop::exchange
