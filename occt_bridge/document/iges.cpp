#include <IGESCAFControl_Reader.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESData_IGESModel.hxx>

#include "occt_bridge/document/export.h"
#include "occt_bridge/document/import.h"
#include "occt_bridge/document/reshape.h"
#include "occt_bridge/exchange/exchange_scope.h"

namespace scallop::document {

Document importIges(IGESCAFControl_Reader& reader, const Message_ProgressRange& progress) {
  Document document = newDocument();
  if (!reader.Transfer(document, progress)) return document;
  updateAssemblies(document);
  setFileUnit(document, reader.IGESModel()->GlobalSection().UnitValue());
  return document;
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

}  // namespace scallop::document
