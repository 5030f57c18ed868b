#include "occt_bridge/exchange/other_formats.h"

#include "occt_bridge/exchange/reading/readers.h"
#include "occt_bridge/exchange/writing/writers.h"

namespace scallop::exchange {

const OtherFormats& otherFormats() {
  static constexpr OtherFormats kFormats{readIges, parseXbf, writeIges, writeXbf, writeGltf};
  return kFormats;
}

}  // namespace scallop::exchange
