#include "core/platform/text_converter.h"

#include <iconv.h>

#include <array>
#include <cstdint>

namespace scallop::platform {
namespace {

class Iconv : public TextConverter {
 public:
  explicit Iconv(iconv_t state) : state_(state) {}
  ~Iconv() override { iconv_close(state_); }
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;

  std::size_t convert(std::string_view bytes, std::string& text) override {
    char* in = const_cast<char*>(bytes.data());
    std::size_t inLeft = bytes.size();
    std::array<char, 1024> buffer;
    const auto step = [&](char** source) {
      char* out = buffer.data();
      std::size_t outLeft = buffer.size();
      iconv(state_, source, &inLeft, &out, &outLeft);
      text.append(buffer.data(), out);
      return out != buffer.data();
    };
    while (step(&in)) {
    }
    // Some code pages hold a letter back, in case an accent follows.
    step(nullptr);
    return bytes.size() - inLeft;
  }

 private:
  iconv_t state_;
};

}  // namespace

std::unique_ptr<TextConverter> TextConverter::from(const std::string& encoding) {
  iconv_t state = iconv_open("UTF-8", encoding.c_str());
  return reinterpret_cast<std::intptr_t>(state) == -1 ? nullptr : std::make_unique<Iconv>(state);
}

}  // namespace scallop::platform
