#include <BinXCAFDrivers.hxx>
#include <TDocStd_Application.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/document/export.h"
#include "occt_bridge/document/import.h"
#include "occt_bridge/exchange/exchange_scope.h"

namespace scallop::document {

Document importXbf(std::istream& stream) {
  const Handle(TDocStd_Application) application = new TDocStd_Application;
  BinXCAFDrivers::DefineFormat(application);
  Document document;
  if (application->Open(stream, document) != PCDM_RS_OK) return nullptr;
  // The document and its application would otherwise keep each other alive.
  application->CDF_Application::Close(document);
  // IsXCAFDocument would refuse the many documents whose tools were made on first use.
  if (!XCAFDoc_DocumentTool::CheckShapeTool(document->Main())) return nullptr;
  return document;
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

}  // namespace scallop::document
