// One reader for each format. Each sets the part's shape and document, may add warnings, and throws a FailureError for
// what it cannot read. Call them inside an ExchangeScope.
#pragma once

#include "occt_bridge/exchange/healing/stated_senses.h"
#include "occt_bridge/exchange/reading/file_content.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/exchange/reading/text_decoding.h"

namespace scallop::exchange {

struct Reading {
  const std::filesystem::path& path;
  const ReadOptions& options;
  CodePage& codePage;
  Part& part;
  StatedSenses& senses;
};

// With the files that it refers to.
void readStep(Content content, const Reading& reading, const Message_ProgressRange& progress);
void readIges(Content content, const Reading& reading, const Message_ProgressRange& progress);
// In its own unit. Null if the data is damaged.
Handle(TDocStd_Document) parseXbf(std::istream& stream);
void readBrep(const Content& content, const Reading& reading);
void readXbf(const Content& content, const Reading& reading);
// Unlike the others, it applies the unit of the options.
void readStl(const Content& content, const Reading& reading);

[[noreturn]] void refuseDamaged(FileFormat format, const std::string& detail = {});

// The translators skip what they cannot parse and carry on, so a solid, a void or a face may be missing.
void warnOfDamage(const std::string& detail, Part& part);

}  // namespace scallop::exchange
