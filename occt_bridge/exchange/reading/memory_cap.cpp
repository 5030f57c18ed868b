#include "occt_bridge/exchange/reading/memory_cap.h"

#include "core/platform/memory.h"
#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

constexpr std::size_t kLeastRoom = 256 << 20;
constexpr std::size_t kRoomPerByte = 100;

}  // namespace

void parseWithinMemory(std::size_t fileBytes, const ReadOptions& options, const std::function<void()>& parse) {
  if (!options.capsMemory) return parse();
  std::optional<Failure> failure;
  {
    const platform::MemoryLimit limit(kLeastRoom + kRoomPerByte * fileBytes);
    failure = failureOf(parse, FailureCode::unreadableInput, kFailureInOcct);
  }
  if (!failure) return;
  if (failure->code != FailureCode::internalError) throw FailureError(*failure);
  refuseInput("it asks for more memory than it may have, and is probably damaged; export it again");
}

}  // namespace scallop::exchange
