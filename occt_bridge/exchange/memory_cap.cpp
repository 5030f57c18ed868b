#include "occt_bridge/exchange/memory_cap.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "occt_bridge/exchange/input_file.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

constexpr std::size_t kLeastRoom = 256 << 20;
constexpr std::size_t kRoomPerByte = 100;

// 0 if the system does not say.
std::size_t dataBytesInUse() {
  std::ifstream statistics("/proc/self/statm");
  std::array<std::size_t, 6> pages{};
  for (std::size_t& field : pages) statistics >> field;
  return pages.back() * sysconf(_SC_PAGESIZE);
}

}  // namespace

void parseWithinMemory(std::size_t fileBytes, const ReadOptions& options, const std::function<void()>& parse) {
  rlimit before{};
  const std::size_t inUse = options.capsMemory ? dataBytesInUse() : 0;
  if (inUse == 0 || getrlimit(RLIMIT_DATA, &before) != 0) return parse();
  const rlimit capped{std::min<rlim_t>(before.rlim_cur, inUse + kLeastRoom + kRoomPerByte * fileBytes),
                      before.rlim_max};
  setrlimit(RLIMIT_DATA, &capped);
  const std::optional<Failure> failure = failureOf(parse, FailureCode::unreadableInput, kFailureInOcct);
  setrlimit(RLIMIT_DATA, &before);
  if (!failure) return;
  if (failure->code != FailureCode::internalError) throw FailureError(*failure);
  refuseInput("it asks for more memory than it may have, and is probably damaged; export it again");
}

}  // namespace scallop::exchange
