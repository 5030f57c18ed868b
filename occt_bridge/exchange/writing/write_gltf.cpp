#include <Message_ProgressRange.hxx>
#include <TDF_LabelMap.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <fstream>

#include "core/platform/files.h"
#include "occt_bridge/document/copies.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/write_stl.h"
#include "occt_bridge/exchange/writing/writers.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

#if SCALLOP_HAS_GLTF
#include <RWGltf_CafWriter.hxx>
#endif

namespace scallop::exchange {

#if SCALLOP_HAS_GLTF

bool writeGltf(const document::Document& document, std::ostream& stream) {
  // OCCT's writer passes over curves and unmeshed faces, and still succeeds.
  if (query::count(document::shapeOf(document), TopAbs_FACE) == 0) return false;
  const document::Document copy = document::copyOf(document);
  TDF_LabelMap meshed;
  for (const document::Occurrence& occurrence : document::occurrencesOf(copy)) {
    if (meshed.Add(occurrence.part)) meshForFile(XCAFDoc_ShapeTool::GetShape(occurrence.part));
  }
  // It takes no stream, and makes a second file beside the first.
  const platform::TemporaryFolder folder;
  const std::string file = (folder.path() / "model.glb").string();
  RWGltf_CafWriter writer(file.c_str(), /*theIsBinary=*/true);
  writer.ChangeCoordinateSystemConverter().SetInputLengthUnit(1e-3);
  writer.ChangeCoordinateSystemConverter().SetInputCoordinateSystem(RWMesh_CoordinateSystem_Zup);
  writer.SetMergeFaces(true);
  const ExchangeScope scope;
  if (!writer.Perform(copy, {}, Message_ProgressRange())) refuseOutput(file, "the write failed");
  stream << std::ifstream(file, std::ios::binary).rdbuf();
  return true;
}

#else

bool writeGltf(const document::Document& /*document*/, std::ostream& /*stream*/) {
  throw FailureError(FailureCode::unwritableOutput,
                     "this Open CASCADE was built without glTF; write .stl, or build Scallop with another");
}

#endif

}  // namespace scallop::exchange
