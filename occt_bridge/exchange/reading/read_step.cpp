#include <fmt/core.h>

#include <STEPCAFControl_Reader.hxx>
#include <TDF_LabelMap.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <map>

#include "occt_bridge/document/reshape.h"
#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/nesting.h"
#include "occt_bridge/exchange/reading/readers.h"
#include "occt_bridge/exchange/reading/step_checks.h"
#include "occt_bridge/exchange/reading/step_facts.h"
#include "occt_bridge/exchange/reading/step_references.h"
#include "occt_bridge/exchange/reading/step_units.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;

std::string regularText(std::string bytes, const Reading& reading) {
  // Line ends mean nothing in STEP. A line may break inside a word, or between the bytes of a character.
  bytes.erase(std::remove(bytes.begin(), bytes.end(), '\n'), bytes.end());
  StepText text(reading.codePage.decoded(std::move(bytes)));
  restateUnits(text, reading);
  return text.joined();
}

// Reads each file once, into one document.
class AssemblyReader {
 public:
  explicit AssemblyReader(const Reading& reading) : reading_(reading) {}

  // The file's roots. A file that another refers to has no more than one.
  TDF_LabelSequence translate(Content content, const fs::path& path, const Message_ProgressRange& progress) {
    STEPCAFControl_Reader translator;
    // Dimensions, tolerances, views and stated measures.
    translator.SetGDTMode(false);
    translator.SetViewMode(false);
    translator.SetPropsMode(false);
    STEPControl_Reader& reader = translator.ChangeReader();
    loadStep(regularText(std::move(content.bytes), reading_), reader, reading_.part);
    const std::vector<Reference> references = takeReferences(reader);
    const TDF_LabelSequence roots = transfer(translator, progress);

    // A file without a name, as one being written is, has no canonical path.
    std::error_code ignored;
    open_.push_back(fs::canonical(path, ignored));
    for (const Reference& reference : references) follow(reference, reader, path.parent_path());
    open_.pop_back();
    if (!references.empty()) document::updateAssemblies(document());
    for (const TDF_Label& root : roots) requireModestShape(XCAFDoc_ShapeTool::GetShape(root));
    checkTranslatedStep(reader, reading_.part);
    noteSenses(reader, reading_.senses);
    if (open_.empty() && !roots.IsEmpty()) {
      document::setFileUnit(document(), unitOf(reader));
      nameBodies(reader, document());
    }
    return roots;
  }

 private:
  const document::Document& document() const { return reading_.part.document; }

  TDF_LabelSequence transfer(STEPCAFControl_Reader& translator, const Message_ProgressRange& progress) const {
    TDF_LabelMap older;
    for (const TDF_Label& root : document::rootsOf(document())) older.Add(root);
    translator.Transfer(reading_.part.document, progress);
    TDF_LabelSequence roots;
    for (const TDF_Label& root : document::rootsOf(document()))
      if (!older.Contains(root)) roots.Append(root);
    if (open_.empty() || roots.Length() < 2) return roots;
    const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document()->Main());
    const TDF_Label whole = shapes->NewShape();
    for (const TDF_Label& root : roots) shapes->AddComponent(whole, root, TopLoc_Location());
    document::updateAssemblies(document());
    roots.Clear();
    roots.Append(whole);
    return roots;
  }

  void follow(const Reference& reference, const STEPControl_Reader& reader, const fs::path& folder) {
    const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    const TopoDS_Shape own = process.IsNull() ? TopoDS_Shape() : TransferBRep::ShapeResult(process, reference.product);
    // A part that has a shape of its own may still point at a drawing, or at the file that it was exported from.
    if (own.IsNull() ? !reference.isStep : own.NbChildren() > 0) return;
    const std::optional<fs::path> path = reference.isStep ? locate(reference.name, folder) : std::nullopt;
    if (!path) {
      refuseInput(fmt::format("the assembly refers to {}, which is {} export the assembly as one file", reference.name,
                              reference.isStep ? "missing; put that file beside it, or" : "not a STEP file;"));
    }
    const TDF_Label content = rootOf(*path);
    TDF_Label placeholder;
    if (!own.IsNull() && XCAFDoc_DocumentTool::ShapeTool(document()->Main())->FindShape(own, placeholder))
      document::substitute(placeholder, content);
  }

  TDF_Label rootOf(const fs::path& path) {
    if (done_.count(path) > 0) return done_[path];
    if (std::count(open_.begin(), open_.end(), path) > 0) refuseCircularAssembly();
    requireFewLevels(static_cast<int>(open_.size()));
    TDF_LabelSequence roots;
    whileReading(path.filename(), [&] {
      Content content = contentOf(path);
      if (content.format != FileFormat::step) refuseInput("it is not a STEP file");
      roots = translate(std::move(content), path, {});
      if (roots.IsEmpty()) refuseInput("it holds no geometry");
    });
    return done_[path] = roots.First();
  }

  const Reading& reading_;
  std::vector<fs::path> open_;  // the files that lead to the one being read
  std::map<fs::path, TDF_Label> done_;
};

}  // namespace

void readStep(Content content, const Reading& reading, const Message_ProgressRange& progress) {
  reading.part.document = document::newDocument();
  AssemblyReader(reading).translate(std::move(content), fs::absolute(reading.path), progress);
  reading.part.shape = document::shapeOf(reading.part.document);
  requireModestShape(reading.part.shape);
}

}  // namespace scallop::exchange
