#include "occt_bridge/exchange/reading/step_references.h"

#include <STEPConstruct_ExternRefs.hxx>
#include <StepBasic_Document.hxx>
#include <StepBasic_ExternalIdentificationAssignment.hxx>
#include <StepBasic_ExternalSource.hxx>
#include <TCollection_HAsciiString.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>

#include "core/support/words.h"
#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/step_entities.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;

std::vector<Reference> referencesOf(const STEPControl_Reader& reader) {
  STEPConstruct_ExternRefs all(reader.WS());
  all.LoadExternRefs();
  std::vector<Reference> references;
  for (int number = 1; number <= all.NbExternRefs(); ++number) {
    const char* name = all.FileName(number);
    if (name == nullptr || *name == 0 || all.ProdDef(number).IsNull()) continue;
    const Handle(TCollection_HAsciiString) format = all.Format(number);
    const bool isStep = formatOfName(name) == FileFormat::step || extensionOf(name) == ".stpz" ||
                        (!format.IsNull() && format->Search("STEP") > 0);
    references.push_back({name, all.ProdDef(number), isStep});
  }
  return references;
}

// The entities in which AP203 and AP214 can name a file.
void forgetFileNames(const STEPControl_Reader& reader) {
  const Handle(TCollection_HAsciiString) nothing = new TCollection_HAsciiString("");
  forEach<StepBasic_Document>(reader, [&](const auto& document) {
    document->SetId(nothing);
    document->SetName(nothing);
  });
  forEach<StepBasic_ExternalIdentificationAssignment>(reader, [&](const auto& assignment) {
    assignment->SetAssignedId(nothing);
    assignment->SetSource({});
  });
}

}  // namespace

std::vector<Reference> takeReferences(const STEPControl_Reader& reader) {
  std::vector<Reference> references = referencesOf(reader);
  if (references.empty()) return references;
  forgetFileNames(reader);
  if (const std::vector<Reference> left = referencesOf(reader); !left.empty())
    refuseInput("it refers to " + left.front().name +
                " in a way that is not followed; export the assembly as one file");
  return references;
}

std::optional<fs::path> locate(std::string name, const fs::path& folder) {
  std::replace(name.begin(), name.end(), '\\', '/');
  std::error_code ignored;
  const fs::path bare = fs::path(name).filename();
  for (const fs::path& path : {folder / name, folder / bare}) {
    if (fs::is_regular_file(path, ignored)) return fs::canonical(path);
  }
  std::string lower = bare.string();
  for (char& letter : lower) letter = std::tolower(letter, std::locale::classic());
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (isWord(entry.path().filename().string(), lower) && entry.is_regular_file(ignored)) return fs::canonical(entry);
  }
  return std::nullopt;
}

}  // namespace scallop::exchange
