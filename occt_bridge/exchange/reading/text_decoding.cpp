#include "occt_bridge/exchange/reading/text_decoding.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
constexpr std::string_view kReplacement = "\xef\xbf\xbd";
constexpr std::size_t kLongestCharacter = 4;

bool isAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

std::size_t endOfAscii(std::string_view text, std::size_t at) {
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (at < text.size() && isAscii(text[at])) ++at;
  return at;
}

std::unique_ptr<platform::TextConverter> converterFrom(const std::string& encoding) {
  if (auto converter = platform::TextConverter::from(encoding)) return converter;
  throw FailureError(FailureCode::invalidArgument,
                     "there is no encoding '" + encoding + "'; `iconv --list` gives their names");
}

struct WideEncoding {
  const char* name = nullptr;
  std::size_t width = 1;
};

WideEncoding wideEncodingOf(std::string_view bytes) {
  if (bytes.substr(0, 4) == "\xff\xfe\0\0"sv) return {"UTF-32LE", 4};
  if (bytes.substr(0, 4) == "\0\0\xfe\xff"sv) return {"UTF-32BE", 4};
  // Without a mark: every format starts in ASCII, so every other byte is zero.
  const auto hasZerosAt = [&](std::size_t parity) {
    constexpr std::size_t kSample = 16;
    for (std::size_t at = 0; at < kSample; ++at) {
      if (at >= bytes.size() || (bytes[at] == 0) != (at % 2 == parity)) return false;
    }
    return true;
  };
  if (bytes.substr(0, 2) == "\xff\xfe" || hasZerosAt(1)) return {"UTF-16LE", 2};
  if (bytes.substr(0, 2) == "\xfe\xff" || hasZerosAt(0)) return {"UTF-16BE", 2};
  return {};
}

std::string narrowed(std::string_view bytes, const WideEncoding& encoding) {
  const auto converter = converterFrom(encoding.name);
  std::string text;
  while (true) {
    bytes.remove_prefix(converter->convert(bytes, text));
    if (bytes.size() < encoding.width) break;
    text += kReplacement;
    bytes.remove_prefix(encoding.width);
  }
  return text;
}

// A transfer in text mode can double the carriage return.
void unifyLineEnds(std::string& text) {
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t at = kept; at < text.size();) {
    const std::size_t start = std::min(text.find_first_not_of('\r', at), text.size());
    const std::size_t end = std::min(text.find('\r', start), text.size());
    if (text[start] != '\n') kept = std::fill_n(text.begin() + kept, start - at, '\n') - text.begin();
    std::memmove(text.data() + kept, text.data() + start, end - start);
    kept += end - start;
    at = end;
  }
  text.resize(kept);
}

}  // namespace

std::string plainText(std::string bytes) {
  const WideEncoding wide = wideEncodingOf(bytes);
  std::string text = wide.name != nullptr ? narrowed(bytes, wide) : std::move(bytes);
  std::size_t start = 0;
  while (text.compare(start, kByteOrderMark.size(), kByteOrderMark) == 0) start += kByteOrderMark.size();
  text.erase(0, start);
  unifyLineEnds(text);
  const std::size_t end = text.find_last_not_of("\x1a\0\n"sv) + 1;
  text.resize(end);
  if (end > 0) text += '\n';
  return text;
}

std::size_t lengthOfCharacter(char first) {
  const auto byte = static_cast<unsigned char>(first);
  return byte < 0xc2 || byte > 0xf4 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

bool isUtf8(std::string_view text) {
  for (std::size_t at = endOfAscii(text, 0); at < text.size(); at = endOfAscii(text, at)) {
    const std::size_t end = at + lengthOfCharacter(text[at]);
    if (end == at + 1 || end > text.size()) return false;
    for (++at; at < end; ++at) {
      if ((text[at] & 0xc0) != 0x80) return false;
    }
  }
  return true;
}

CodePage::CodePage(const std::string& name, std::vector<std::string>& warnings) : warnings_(warnings) {
  if (!name.empty()) converter_ = converterFrom(name);
}

std::string CodePage::decoded(std::string text) {
  if (isUtf8(text)) return text;
  if (converter_ == nullptr) {
    converter_ = converterFrom("CP1252");
    warnings_.emplace_back("its text is not UTF-8, and was read as Windows-1252; if names look wrong, give --encoding");
  }
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t high = endOfAscii(text, at);
    result.append(text, at, high - at);
    at = high;
    if (at == text.size()) break;
    // One character at a time, since its later bytes may look like ASCII.
    std::size_t taken = 0;
    for (std::size_t length = 1; length <= kLongestCharacter && taken == 0; ++length) {
      taken = converter_->convert(std::string_view(text).substr(at, length), result);
    }
    if (taken == 0) result += kReplacement;
    at += std::max<std::size_t>(taken, 1);
  }
  return result;
}

}  // namespace scallop::exchange
