// Reading a STEP, IGES, BREP, XBF or STL file, whatever its name, packing and encoding, into millimetres.
#pragma once

#include <Message_ProgressRange.hxx>

#include <filesystem>

#include "occt_bridge/exchange/part.h"
#include "occt_bridge/exchange/reading/read_options.h"

namespace scallop::exchange {

// Throws a FailureError, with the code `unreadableInput` if the file is at fault.
Part readPart(const std::filesystem::path& path, const ReadOptions& options = {},
              const Message_ProgressRange& progress = {});

}  // namespace scallop::exchange
