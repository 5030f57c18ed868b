#include <BinXCAFDrivers.hxx>
#include <TDocStd_Application.hxx>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/writing/writers.h"

namespace scallop::exchange {

// Only a document of an application can be saved, and the caller's may belong to another.
bool writeXbf(const document::Document& document, std::ostream& stream) {
  const document::Document copy = document::copyOf(document);
  const ExchangeScope scope;
  const Handle(TDocStd_Application) application = new TDocStd_Application;
  BinXCAFDrivers::DefineFormat(application);
  application->CDF_Application::Open(copy);
  const PCDM_StoreStatus status = application->SaveAs(copy, stream);
  application->CDF_Application::Close(copy);
  return status == PCDM_SS_OK || !stream;
}

}  // namespace scallop::exchange
