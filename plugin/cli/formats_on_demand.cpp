// Loading the toolkits for IGES, XBF and glTF would be a fifth of the program's start, and most jobs need none.
#include <dlfcn.h>
#include <fmt/core.h>

#include <filesystem>

#include "occt_bridge/exchange/other_formats.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

const OtherFormats* loadFormats() {
  const std::filesystem::path path =
      std::filesystem::read_symlink("/proc/self/exe").parent_path() / SCALLOP_FORMATS_MODULE;
  void* module = dlopen(path.c_str(), RTLD_NOW);
  void* entry = module != nullptr ? dlsym(module, "scallopOtherFormats") : nullptr;
  if (entry == nullptr) {
    throw FailureError(
        FailureCode::internalError,
        fmt::format("IGES, XBF and glTF need a file of Scallop's that does not load ({}); install it again",
                    dlerror()));
  }
  return reinterpret_cast<const OtherFormats* (*)()>(entry)();
}

}  // namespace

const OtherFormats& otherFormats() {
  static const OtherFormats* const kFormats = loadFormats();
  return *kFormats;
}

}  // namespace scallop::exchange
