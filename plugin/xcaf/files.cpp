#include "plugin/xcaf/files.h"

#include <Standard_GUID.hxx>
#include <TDataStd_Real.hxx>
#include <TDocStd_Owner.hxx>
#include <TopExp_Explorer.hxx>

#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/support/compound.h"
#include "plugin/xcaf/model.h"

namespace scallop::xcaf {
namespace {

constexpr const char* kMaxToleranceId = "7b0c6f0e-52d1-4c0b-9a57-3e1f5ca110b2";

class SelfClosingDocument : public TDocStd_Document {
 public:
  SelfClosingDocument() : TDocStd_Document("BinXCAF") {}
  ~SelfClosingDocument() override {
    AbortCommand();
    ClearUndos();
  }
};

}  // namespace

document::Document selfClosing(const document::Document& document) {
  document::Document heir = new SelfClosingDocument;
  heir->SetData(document->GetData());
  Handle(TDocStd_Owner) owner;
  if (heir->GetData()->Root().FindAttribute(TDocStd_Owner::GetID(), owner)) owner->SetDocument(heir);
  return heir;
}

void checkWhenWritten(const TDF_Label& part, double maxTolerance) {
  TDataStd_Real::Set(part, Standard_GUID(kMaxToleranceId), maxTolerance);
}

void writeChecked(const document::Document& host, const std::filesystem::path& path) {
  exchange::requireShapeOutput(path);
  const Model model(host);
  const std::vector<document::Occurrence> own = document::occurrencesOf(model.document());
  const std::vector<document::Occurrence> hosts = document::occurrencesOf(host);
  Shapes checked;
  double maxTolerance = 0;
  for (std::size_t index = 0; index < hosts.size(); ++index) {
    Handle(TDataStd_Real) tolerance;
    if (!hosts[index].part.FindAttribute(Standard_GUID(kMaxToleranceId), tolerance)) continue;
    maxTolerance = std::max(maxTolerance, tolerance->Get());
    // A part may also hold solids that were faulty all along.
    for (TopExp_Explorer solid(own.at(index).shape(), TopAbs_SOLID); solid.More(); solid.Next()) {
      if (flawsOf(solid.Current()).empty()) checked.push_back(solid.Current());
    }
  }
  if (checked.empty()) return exchange::writeDocument(model.document(), path);
  exchange::CheckedFile(model.document(), path, compoundOf(checked), maxTolerance).commit();
}

}  // namespace scallop::xcaf
