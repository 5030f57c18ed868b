// Text as editors, mail and other systems leave it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/platform/text_converter.h"

namespace scallop::exchange {

// UTF-16 and UTF-32 become UTF-8, and every line end a line feed. A byte-order mark goes, and so do Ctrl-Z and zeros at
// the end. Bytes of a legacy code page stay as they are.
std::string plainText(std::string bytes);

bool isUtf8(std::string_view text);

// Of the UTF-8 character that starts with this byte.
std::size_t lengthOfCharacter(char first);

// Makes UTF-8 of names in a legacy code page, which a file does not state.
class CodePage {
 public:
  // As iconv spells it. Empty stands for Windows-1252, with a warning at its first use. Throws a FailureError with the
  // code `invalidArgument` for an unknown name.
  CodePage(const std::string& name, std::vector<std::string>& warnings);

  // Text that is UTF-8 already stays as it is. So does ASCII, even where the code page has a yen for the backslash.
  std::string decoded(std::string text);

 private:
  std::vector<std::string>& warnings_;
  std::unique_ptr<platform::TextConverter> converter_;
};

}  // namespace scallop::exchange
