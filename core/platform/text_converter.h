// From text in some encoding to UTF-8.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace scallop::platform {

class TextConverter {
 public:
  // The encoding as iconv spells it. Null if the system does not know it.
  static std::unique_ptr<TextConverter> from(const std::string& encoding);
  virtual ~TextConverter() = default;

  // Appends as much as is sound to `text`, and returns how many of the bytes that was.
  virtual std::size_t convert(std::string_view bytes, std::string& text) = 0;
};

}  // namespace scallop::platform
