// The only way to the formats that need toolkits of their own, so that a program can put off loading those. It does
// that by defining `otherFormats` itself.
#pragma once

#include "occt_bridge/document/export.h"
#include "occt_bridge/document/import.h"
#include "occt_bridge/exchange/readers.h"

namespace scallop::exchange {

struct OtherFormats {
  decltype(&exchange::readIges) readIges;
  decltype(&document::importXbf) importXbf;
  decltype(&document::exportIges) exportIges;
  decltype(&document::exportXbf) exportXbf;
  decltype(&document::exportGltf) exportGltf;
};

// May throw a FailureError.
const OtherFormats& otherFormats();

}  // namespace scallop::exchange
