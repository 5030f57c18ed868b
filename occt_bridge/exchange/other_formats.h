// The only way to the formats that need toolkits of their own, so that a program can put off loading those. It does
// that by defining `otherFormats` itself. The functions are those of reading/readers.h and writing/writers.h.
#pragma once

#include <Message_ProgressRange.hxx>
#include <TDocStd_Document.hxx>

#include <iosfwd>

namespace scallop::exchange {

struct Content;
struct Reading;

struct OtherFormats {
  using Writer = bool (*)(const Handle(TDocStd_Document) &, std::ostream&);

  void (*readIges)(Content, const Reading&, const Message_ProgressRange&);
  Handle(TDocStd_Document) (*parseXbf)(std::istream&);
  Writer writeIges, writeXbf, writeGltf;
};

// May throw a FailureError.
const OtherFormats& otherFormats();

}  // namespace scallop::exchange
