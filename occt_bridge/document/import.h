// From a file that a translator has loaded to a document in millimetres. Call these inside an ExchangeScope.
#pragma once

#include <iosfwd>

#include "occt_bridge/document/document.h"

class IGESCAFControl_Reader;
class STEPCAFControl_Reader;

namespace scallop::document {

// Also reads the files that this one refers to. Leaves out dimensions, tolerances, views and stated measures.
Document importStep(STEPCAFControl_Reader& reader);

Document importIges(IGESCAFControl_Reader& reader);

// Null if the data is damaged.
Document importXbf(std::istream& stream);

}  // namespace scallop::document
