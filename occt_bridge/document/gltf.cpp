#include <Message_ProgressRange.hxx>
#include <RWGltf_CafWriter.hxx>
#include <TDF_LabelMap.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/document/export.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/pending_file.h"
#include "occt_bridge/exchange/write_stl.h"
#include "occt_bridge/query/measures.h"

namespace scallop::document {
namespace {

namespace fs = std::filesystem;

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
