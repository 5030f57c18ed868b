#include <fmt/core.h>

#include <STEPCAFControl_ExternFile.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <map>

#include "occt_bridge/document/import.h"
#include "occt_bridge/exchange/input_file.h"
#include "occt_bridge/exchange/nesting.h"
#include "occt_bridge/exchange/readers.h"
#include "occt_bridge/exchange/step_checks.h"
#include "occt_bridge/exchange/step_units.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;

struct Reference {
  std::string name;
  Handle(StepBasic_ProductDefinition) product;
  bool isStep = false;  // by its name or its stated format, and not a drawing or a native file
};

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
    if (!isStep || format.IsNull()) continue;
    // OCCT passes over a reference whose format is spelt in any other way.
    format->Clear();
    format->AssignCat("STEP AP214");
  }
  return references;
}

// An assembly from Windows has backslashes, folders that were left behind, and names in any case.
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

std::string regularText(std::string bytes, const Reading& reading) {
  // Line ends mean nothing in STEP. A line may break inside a word, or between the bytes of a character.
  bytes.erase(std::remove(bytes.begin(), bytes.end(), '\n'), bytes.end());
  StepText text(reading.codePage.decoded(std::move(bytes)));
  restateUnits(text, reading);
  return text.joined();
}

// OCCT would open the files that an assembly refers to by itself: undecoded, unchecked, without end if they refer to
// each other, and without a word if they are missing. So each is read here first, and OCCT finds it done.
class AssemblyReader : public STEPCAFControl_Reader {
 public:
  explicit AssemblyReader(const Reading& reading) : reading_(reading) { document::leaveOutAnnotations(*this); }

  document::Document read(Content content, const Message_ProgressRange& progress) {
    translate(std::move(content), fs::absolute(reading_.path), ChangeReader(), progress);
    return document_;
  }

 private:
  using File = Handle(STEPCAFControl_ExternFile);

  TDF_Label translate(Content content, const fs::path& path, STEPControl_Reader& reader,
                      const Message_ProgressRange& progress) {
    loadStep(regularText(std::move(content.bytes), reading_), reader, reading_.part);
    // A file without a name, as one being written is, has no canonical path.
    std::error_code ignored;
    open_.push_back(fs::canonical(path, ignored));
    const std::vector<Reference> references = referencesOf(reader);
    std::map<std::string, File> files;
    for (const Reference& reference : references) files[reference.name] = fileOf(reference, path.parent_path());
    open_.pop_back();
    auto& known = const_cast<NCollection_DataMap<TCollection_AsciiString, File>&>(ExternFiles());
    for (const auto& [name, file] : files) known.Bind(name.c_str(), file);

    TDF_LabelSequence labels;
    Transfer(reader, 0, document_, labels, /*asOne=*/!open_.empty(), progress);
    for (const Reference& reference : references) {
      if (files[reference.name]->GetLabel().IsNull()) requireDispensable(reference, reader);
    }
    for (const TDF_Label& label : labels) requireModestShape(XCAFDoc_ShapeTool::GetShape(label));
    checkTranslatedStep(reader, reading_.part);
    if (labels.IsEmpty()) return {};
    if (open_.empty()) document::completeStep(reader, document_);
    return labels.First();
  }

  // Its label is null if it gives no shape.
  File fileOf(const Reference& reference, const fs::path& folder) {
    const std::optional<fs::path> path = reference.isStep ? locate(reference.name, folder) : std::nullopt;
    if (path && done_.count(*path) > 0) return done_[*path];
    File file = new STEPCAFControl_ExternFile;
    file->SetName(new TCollection_HAsciiString(reference.name.c_str()));
    if (!path) return file;
    if (std::count(open_.begin(), open_.end(), *path) > 0) refuseCircularAssembly();
    requireFewLevels(static_cast<int>(open_.size()));
    STEPControl_Reader reader;
    whileReading(path->filename(), [&] {
      Content content = contentOf(*path);
      if (content.format != FileFormat::step) refuseInput("it is not a STEP file");
      file->SetLabel(translate(std::move(content), *path, reader, {}));
      if (file->GetLabel().IsNull()) refuseInput("it holds no geometry");
    });
    return done_[*path] = file;
  }

  // A part that has a shape of its own may still point at a drawing, or at the file that it was exported from.
  static void requireDispensable(const Reference& reference, const STEPControl_Reader& reader) {
    const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    const TopoDS_Shape own = process.IsNull() ? TopoDS_Shape() : TransferBRep::ShapeResult(process, reference.product);
    if (own.IsNull() ? !reference.isStep : own.NbChildren() > 0) return;
    refuseInput(fmt::format("the assembly refers to {}, which is {} export the assembly as one file", reference.name,
                            reference.isStep ? "missing; put that file beside it, or" : "not a STEP file;"));
  }

  const Reading& reading_;
  document::Document document_ = document::newDocument();
  std::vector<fs::path> open_;  // the files that lead to the one being read
  std::map<fs::path, File> done_;
};

}  // namespace

void readStep(Content content, const Reading& reading, const Message_ProgressRange& progress) {
  reading.part.document = AssemblyReader(reading).read(std::move(content), progress);
  reading.part.shape = document::shapeOf(reading.part.document);
  requireModestShape(reading.part.shape);
}

}  // namespace scallop::exchange
