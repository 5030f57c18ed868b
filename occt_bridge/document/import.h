// From a file that a translator has loaded to a document. Call these inside an ExchangeScope.
#pragma once

#include <iosfwd>

#include "occt_bridge/document/document.h"

class IGESCAFControl_Reader;
class Message_ProgressRange;
class STEPCAFControl_Reader;
class STEPControl_Reader;

namespace scallop::document {

// Dimensions, tolerances, views and stated measures.
void leaveOutAnnotations(STEPCAFControl_Reader& reader);

// After the transfer: adds the file's unit and the names of its bodies.
void completeStep(const STEPControl_Reader& reader, const Document& document);

Document importIges(IGESCAFControl_Reader& reader, const Message_ProgressRange& progress);

// In its own unit. Null if the data is damaged.
Document importXbf(std::istream& stream);

}  // namespace scallop::document
