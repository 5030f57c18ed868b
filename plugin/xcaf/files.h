// Documents for a host, and saving them with the checks that the command line makes.
#pragma once

#include <filesystem>

#include "occt_bridge/document/document.h"

namespace scallop::xcaf {

// Takes over the document's data. OCCT frees a document's labels before its undos, which crashes unless an
// application has closed it first. The returned document needs no application.
document::Document selfClosing(const document::Document& document);

// Notes on a part that its solids must come back from a STEP or IGES file sound, and within `maxTolerance` mm.
void checkWhenWritten(const TDF_Label& part, double maxTolerance);

// Throws a FailureError, and the file is then as it was.
void writeChecked(const document::Document& host, const std::filesystem::path& path);

}  // namespace scallop::xcaf
