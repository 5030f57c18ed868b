#include "plugin/operations/failure_text.h"

#include <fmt/format.h>

namespace scallop::plugin {

std::string describe(const Failure& failure) {
  std::vector<std::string> places;
  if (!failure.faces.empty()) {
    places.push_back(fmt::format("{} {}", failure.faces.size() == 1 ? "face" : "faces", fmt::join(failure.faces, ",")));
  }
  if (failure.point) places.push_back(fmt::format("at {:.6g}", fmt::join(*failure.point, ",")));
  return places.empty() ? failure.message : fmt::format("{} ({})", failure.message, fmt::join(places, " "));
}

}  // namespace scallop::plugin
