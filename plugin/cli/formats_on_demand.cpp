// Loading the toolkits for IGES, XBF and glTF would be a fifth of the program's start, and most jobs need none.
#include <fmt/core.h>

#include <stdexcept>

#include "core/platform/program.h"
#include "occt_bridge/exchange/other_formats.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

const OtherFormats* loadFormats() {
  try {
    void* entry = platform::functionInModule(platform::programFolder() / SCALLOP_FORMATS_MODULE, "scallopOtherFormats");
    return reinterpret_cast<const OtherFormats* (*)()>(entry)();
  } catch (const std::runtime_error& error) {
    throw FailureError(
        FailureCode::internalError,
        fmt::format("IGES, XBF and glTF need a file of Scallop's that does not load ({}); install it again",
                    error.what()));
  }
}

}  // namespace

const OtherFormats& otherFormats() {
  static const OtherFormats* const kFormats = loadFormats();
  return *kFormats;
}

}  // namespace scallop::exchange
