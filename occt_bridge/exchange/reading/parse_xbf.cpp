#include <BinXCAFDrivers.hxx>
#include <TDocStd_Application.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include "occt_bridge/exchange/reading/readers.h"

namespace scallop::exchange {

Handle(TDocStd_Document) parseXbf(std::istream& stream) {
  const Handle(TDocStd_Application) application = new TDocStd_Application;
  BinXCAFDrivers::DefineFormat(application);
  Handle(TDocStd_Document) document;
  if (application->Open(stream, document) != PCDM_RS_OK) return nullptr;
  // The document and its application would otherwise keep each other alive.
  application->CDF_Application::Close(document);
  // IsXCAFDocument would refuse the many documents whose tools were made on first use.
  if (!XCAFDoc_DocumentTool::CheckShapeTool(document->Main())) return nullptr;
  return document;
}

}  // namespace scallop::exchange
