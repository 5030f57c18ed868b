#pragma once

#include <algorithm>
#include <string_view>

namespace scallop {

// Whether the ASCII text is this lower-case word, in any case.
inline bool isWord(std::string_view text, std::string_view word) {
  return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                    [](char a, char b) { return (a >= 'A' && a <= 'Z' ? a - 'A' + 'a' : a) == b; });
}

}  // namespace scallop
