#include <IGESCAFControl_Writer.hxx>
#include <IGESControl_Controller.hxx>

#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/writing/writers.h"

namespace scallop::exchange {

bool writeIges(const document::Document& document, std::ostream& stream) {
  ExchangeScope scope;
  IGESControl_Controller::Init();  // makes these settings
  scope.set("write.iges.unit", unitNameOf(document));
  scope.set("write.iges.brep.mode", "BRep");
  IGESCAFControl_Writer writer;
  if (!writer.Transfer(document)) return false;
  // A stream that failed is reported by its owner, with the cause.
  return writer.Write(stream) || !stream;
}

}  // namespace scallop::exchange
