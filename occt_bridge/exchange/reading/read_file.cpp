#include <scallop/files.h>

#include <cmath>

#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {

ReadFileResult readFile(const std::filesystem::path& path, const ReadFileOptions& options,
                        const Message_ProgressRange& progress) {
  return resultOf([&] {
    if (options.unit && !(std::isfinite(*options.unit) && *options.unit > 0))
      throw FailureError(FailureCode::invalidArgument, "the unit must be above 0");
    using exchange::Healing, exchange::Meshes;
    exchange::Part part = exchange::readPart(
        path,
        {options.repair ? Healing::thorough : Healing::quick, options.meshes ? Meshes::accepted : Meshes::refused,
         options.encoding, options.unit, options.guessRepairs},
        progress);
    return ReadFileResult{std::nullopt, part.shape, part.document, std::move(part.whyNoSolid),
                          std::move(part.warnings)};
  });
}

}  // namespace scallop
