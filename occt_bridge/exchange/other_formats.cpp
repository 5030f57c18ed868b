#include "occt_bridge/exchange/other_formats.h"

namespace scallop::exchange {

const OtherFormats& otherFormats() {
  static constexpr OtherFormats kFormats{readIges, document::importXbf, document::exportIges, document::exportXbf,
                                         document::exportGltf};
  return kFormats;
}

}  // namespace scallop::exchange
