#include "core/support/picture/png.h"

#include <zlib.h>

#include <new>

namespace scallop {
namespace {

std::string bigEndian(uLong value) {
  std::string bytes;
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(value >> shift & 0xff);
  return bytes;
}

std::string chunk(const char* type, const std::string& data) {
  const std::string body = type + data;
  return bigEndian(data.size()) + body +
         bigEndian(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

}  // namespace

std::string pngOf(const Image& image) {
  std::vector<Bytef> rows;
  for (size_t i = 0; i < image.pixels.size(); ++i) {
    if (i % image.width == 0) rows.push_back(0);  // the row is not filtered
    rows.insert(rows.end(), image.pixels[i].begin(), image.pixels[i].end());
  }
  uLongf size = compressBound(rows.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, rows.data(), rows.size()) != Z_OK)
    throw std::bad_alloc();
  packed.resize(size);
  const std::string eightBitRgb{8, 2, 0, 0, 0};
  return "\x89PNG\r\n\x1a\n" + chunk("IHDR", bigEndian(image.width) + bigEndian(image.height) + eightBitRgb) +
         chunk("IDAT", packed) + chunk("IEND", "");
}

}  // namespace scallop
