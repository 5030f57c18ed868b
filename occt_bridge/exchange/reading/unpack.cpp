#include "occt_bridge/exchange/reading/unpack.h"

#include <fmt/format.h>
#include <minizip/unzip.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <vector>

#include "occt_bridge/exchange/reading/read_limits.h"

namespace scallop::exchange {
namespace {

constexpr int kMostLayers = 4;
constexpr int kMostMembers = 10'000;
constexpr std::size_t kChunk = 1 << 16;
// Gzip data that gives more is measured to its end before any more is kept.
constexpr std::size_t kKeptUnmeasured = 64 << 20;

bool isGzip(std::string_view bytes) { return bytes.substr(0, 3) == "\x1f\x8b\x08"; }
bool isZip(std::string_view bytes) { return bytes.substr(0, 4) == "PK\x03\x04" || bytes.substr(0, 4) == "PK\x05\x06"; }

void requireWithinLimit(std::size_t size) {
  if (size <= kMostBytes) return;
  refuseInput(fmt::format("it unpacks to more than the limit of {} MiB; export less of the model", kMostBytes >> 20));
}

[[noreturn]] void refuseDamaged(const char* packing) {
  refuseInput(fmt::format("the {} data is cut off or damaged; copy or download the file again", packing));
}

// Keeps the first `most` bytes or so, and returns the size of all.
std::size_t gunzip(std::string_view bytes, std::size_t most, std::string& kept) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::vector<char> chunk(kChunk);
  for (std::size_t size = 0;;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = kChunk;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) refuseDamaged("gzip");
    if (size < most) kept.append(chunk.data(), kChunk - stream.avail_out);
    size += kChunk - stream.avail_out;
    requireWithinLimit(size);
    if (status != Z_STREAM_END) continue;
    // Parallel packers write several streams in a row.
    if (!isGzip(bytes.substr(bytes.size() - stream.avail_in))) return size;
    inflateReset(&stream);
  }
}

std::string gunzipped(std::string_view bytes) {
  std::string content;
  const std::size_t size = gunzip(bytes, kKeptUnmeasured, content);
  if (size == content.size()) return content;
  content.clear();
  content.reserve(size);
  gunzip(bytes, size, content);
  return content;
}

// Bytes in memory, as a file for minizip.
struct Cursor {
  std::string_view bytes;
  std::size_t position = 0;
};

zlib_filefunc64_def functionsOn(Cursor& cursor) {
  zlib_filefunc64_def functions{};
  functions.opaque = &cursor;
  functions.zopen64_file = [](void* self, const void*, int) { return self; };
  functions.zclose_file = functions.zerror_file = [](void*, void*) { return 0; };
  functions.ztell64_file = [](void* self, void*) -> ZPOS64_T { return static_cast<Cursor*>(self)->position; };
  functions.zread_file = [](void* self, void*, void* buffer, uLong size) -> uLong {
    Cursor& at = *static_cast<Cursor*>(self);
    const std::size_t count = at.bytes.copy(static_cast<char*>(buffer), size, at.position);
    at.position += count;
    return count;
  };
  functions.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
    Cursor& at = *static_cast<Cursor*>(self);
    if (origin != ZLIB_FILEFUNC_SEEK_SET) offset += origin == ZLIB_FILEFUNC_SEEK_CUR ? at.position : at.bytes.size();
    if (offset > at.bytes.size()) return -1;
    at.position = offset;
    return 0;
  };
  return functions;
}

struct Member {
  std::string name;
  unz_file_info64 info{};
  unz64_file_pos place{};
};

// Without folders, and the resource forks that macOS adds.
std::vector<Member> membersOf(unzFile archive) {
  std::vector<Member> members;
  std::size_t size = 0;
  int seen = 0;
  for (int status = unzGoToFirstFile(archive); status != UNZ_END_OF_LIST_OF_FILE; status = unzGoToNextFile(archive)) {
    Member member;
    std::array<char, 1024> name{};
    if (status != UNZ_OK || unzGetFilePos64(archive, &member.place) != UNZ_OK ||
        unzGetCurrentFileInfo64(archive, &member.info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) !=
            UNZ_OK) {
      refuseDamaged("zip");
    }
    if (++seen > kMostMembers) refuseInput("the zip archive holds too many files; unpack it, and give one of them");
    member.name = name.data();
    if (member.info.uncompressed_size == 0 || member.name.rfind("__MACOSX/", 0) == 0) continue;
    requireWithinLimit(member.info.uncompressed_size);
    requireWithinLimit(size += member.info.uncompressed_size);
    members.push_back(std::move(member));
  }
  return members;
}

std::string contentOf(unzFile archive, const Member& member) {
  constexpr uLong kEncrypted = 1;
  if ((member.info.flag & kEncrypted) != 0) refuseInput("the zip archive has a password; unpack it first");
  if (member.info.compression_method != 0 && member.info.compression_method != Z_DEFLATED) {
    refuseInput("the zip archive is packed by a method other than Deflate; unpack it first");
  }
  if (unzGoToFilePos64(archive, &member.place) != UNZ_OK || unzOpenCurrentFile(archive) != UNZ_OK) refuseDamaged("zip");
  std::string content;
  std::vector<char> chunk(kChunk);
  int count = 0;
  // It gives no more than the size that the archive states.
  while ((count = unzReadCurrentFile(archive, chunk.data(), kChunk)) > 0) content.append(chunk.data(), count);
  const bool isIntact = unzCloseCurrentFile(archive) == UNZ_OK && content.size() == member.info.uncompressed_size;
  if (count < 0 || !isIntact) refuseDamaged("zip");
  return content;
}

std::string unzipped(std::string_view bytes, const MemberTest& isWanted) {
  Cursor cursor{bytes};
  zlib_filefunc64_def functions = functionsOn(cursor);
  const std::unique_ptr<void, int (*)(unzFile)> archive(unzOpen2_64("", &functions), unzClose);
  if (!archive) refuseDamaged("zip");
  const std::vector<Member> members = membersOf(archive.get());
  if (members.size() == 1) return contentOf(archive.get(), members.front());
  std::string wanted;
  std::string name;
  for (const Member& member : members) {
    std::string content = contentOf(archive.get(), member);
    if (!isWanted(content)) continue;
    if (!wanted.empty()) {
      refuseInput(fmt::format("the zip archive holds both {} and {}; unpack it, and give one file", name, member.name));
    }
    wanted = std::move(content);
    name = member.name;
  }
  if (wanted.empty()) refuseInput("the zip archive holds no file that Scallop reads; export the part as STEP");
  return wanted;
}

}  // namespace

std::string unpacked(std::string bytes, const MemberTest& isWanted) {
  for (int layer = 0; isGzip(bytes) || isZip(bytes); ++layer) {
    if (layer == kMostLayers) refuseInput("it is packed too many times over; unpack it first");
    bytes = isGzip(bytes) ? gunzipped(bytes) : unzipped(bytes, isWanted);
  }
  return bytes;
}

}  // namespace scallop::exchange
