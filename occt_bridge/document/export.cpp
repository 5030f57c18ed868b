#include "occt_bridge/document/export.h"

#include <BinXCAFDrivers.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <RWGltf_CafWriter.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TDF_LabelMap.hxx>
#include <TDocStd_Application.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <IGESControl_Controller.hxx>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/pending_file.h"
#include "occt_bridge/exchange/write_stl.h"
#include "occt_bridge/query/measures.h"

namespace scallop::document {
namespace {

namespace fs = std::filesystem;

// As the translators spell it. A unit that they do not know becomes millimetres.
const char* unitNameOf(const Document& document) {
  constexpr std::array<std::pair<double, const char*>, 7> kUnits = {
      {{1e-3, "UM"}, {0.0254, "MIL"}, {10, "CM"}, {25.4, "INCH"}, {304.8, "FT"}, {1e3, "M"}, {1e6, "KM"}}};
  for (const auto& [millimetres, name] : kUnits) {
    if (std::abs(fileUnit(document) / millimetres - 1) < 1e-6) return name;
  }
  return "MM";
}

class TemporaryFolder {
 public:
  TemporaryFolder() : path_(fs::temp_directory_path() / "scallop-XXXXXX") {
    if (::mkdtemp(path_.data()) == nullptr) exchange::refuseOutput(path_, std::generic_category().message(errno));
  }
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace

bool exportStep(const Document& document, std::ostream& stream) {
  exchange::ExchangeScope scope;
  scope.set("write.step.unit", unitNameOf(document));
  scope.set("write.stepcaf.subshapes.name", "On");
  // Otherwise each instance becomes a nameless copy of its part.
  scope.set("write.step.assembly", "Auto");
  STEPCAFControl_Writer translator;
  if (!translator.Transfer(document)) return false;
  const Handle(StepData_StepModel) model = translator.ChangeWriter().Model();
  StepData_StepWriter writer(model);
  writer.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
  writer.Print(stream);
  return true;
}

bool exportIges(const Document& document, std::ostream& stream) {
  exchange::ExchangeScope scope;
  IGESControl_Controller::Init();  // makes these settings
  scope.set("write.iges.unit", unitNameOf(document));
  scope.set("write.iges.brep.mode", "BRep");
  IGESCAFControl_Writer writer;
  if (!writer.Transfer(document)) return false;
  // A stream that failed is reported by its owner, with the cause.
  return writer.Write(stream) || !stream;
}

// Only a document of an application can be saved, and the caller's may belong to another.
bool exportXbf(const Document& document, std::ostream& stream) {
  const Document copy = copyOf(document);
  const exchange::ExchangeScope scope;
  const Handle(TDocStd_Application) application = new TDocStd_Application;
  BinXCAFDrivers::DefineFormat(application);
  application->CDF_Application::Open(copy);
  const PCDM_StoreStatus status = application->SaveAs(copy, stream);
  application->CDF_Application::Close(copy);
  return status == PCDM_SS_OK || !stream;
}

bool exportGltf(const Document& document, std::ostream& stream) {
  // OCCT's writer passes over curves and unmeshed faces, and still succeeds.
  if (query::count(shapeOf(document), TopAbs_FACE) == 0) return false;
  const Document copy = copyOf(document);
  TDF_LabelMap meshed;
  for (const Occurrence& occurrence : occurrencesOf(copy)) {
    if (meshed.Add(occurrence.part)) exchange::meshForFile(XCAFDoc_ShapeTool::GetShape(occurrence.part));
  }
  // It takes no stream, and makes a second file beside the first.
  const TemporaryFolder folder;
  const std::string file = folder.path() + "/model.glb";
  RWGltf_CafWriter writer(file.c_str(), /*theIsBinary=*/true);
  writer.ChangeCoordinateSystemConverter().SetInputLengthUnit(1e-3);
  writer.ChangeCoordinateSystemConverter().SetInputCoordinateSystem(RWMesh_CoordinateSystem_Zup);
  writer.SetMergeFaces(true);
  const exchange::ExchangeScope scope;
  if (!writer.Perform(copy, {}, Message_ProgressRange())) exchange::refuseOutput(file, "the write failed");
  stream << std::ifstream(file, std::ios::binary).rdbuf();
  return true;
}

}  // namespace scallop::document
