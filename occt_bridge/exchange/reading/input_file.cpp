#include "occt_bridge/exchange/reading/input_file.h"

#include <fmt/core.h>

#include <cerrno>
#include <fstream>

#include "occt_bridge/exchange/reading/read_limits.h"
#include "occt_bridge/exchange/reading/text_decoding.h"
#include "occt_bridge/exchange/reading/unpack.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {

namespace fs = std::filesystem;

void refuseInput(const std::string& cause) { throw FailureError(FailureCode::unreadableInput, cause); }

void whileReading(const fs::path& path, const std::function<void()>& work) {
  std::optional<Failure> failure = failureOf(work, FailureCode::unreadableInput, kFailureInOcct);
  if (!failure) return;
  std::string& message = failure->message;
  if (message.rfind(kFailureInOcct, 0) == 0) message = message.substr(0, message.find('\n')) + "; export it again";
  if (failure->code != FailureCode::cancelled) message = fmt::format("cannot read {}: {}", path.string(), message);
  throw FailureError(*failure);
}

std::string bytesOf(const fs::path& path, const MemberTest& isWanted) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::not_found) refuseInput("there is no such file");
  if (error) refuseInput(error.message());
  if (!fs::is_regular_file(status)) refuseInput(fs::is_directory(status) ? "it is a folder" : "it is not a file");
  std::ifstream file(path, std::ios::binary);
  if (!file) refuseInput(std::generic_category().message(errno));
  const std::uintmax_t size = fs::file_size(path);
  if (size > kMostBytes) {
    refuseInput(fmt::format("it has {} MiB, over the limit of {} MiB; export less of the model", (size >> 20) + 1,
                            kMostBytes >> 20));
  }
  std::string bytes(size, '\0');
  if (!file.read(bytes.data(), static_cast<std::streamsize>(size))) refuseInput("it could not be read to its end");
  return unpacked(std::move(bytes), isWanted);
}

std::string readText(const fs::path& path) {
  std::string text;
  whileReading(path, [&] { text = plainText(bytesOf(path, [](std::string_view) { return true; })); });
  return text;
}

}  // namespace scallop::exchange
