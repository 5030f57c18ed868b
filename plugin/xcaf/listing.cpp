#include "plugin/xcaf/listing.h"

#include "plugin/operations/machining_options.h"
#include "plugin/xcaf/operations.h"

namespace scallop::xcaf {
namespace {

host::OptionKind kindOf(const plugin::Option& option) {
  if (option.name == programOption().name) return host::OptionKind::gcode;
  switch (option.kind) {
    case plugin::OptionKind::flag:
      return host::OptionKind::flag;
    case plugin::OptionKind::positiveLength:
    case plugin::OptionKind::nonZeroLength:
    case plugin::OptionKind::lengthFromZero:
    case plugin::OptionKind::length:
      return host::OptionKind::length;
    case plugin::OptionKind::number:
      return host::OptionKind::number;
    case plugin::OptionKind::choice:
      return host::OptionKind::choice;
    case plugin::OptionKind::faces:
      return host::OptionKind::faces;
    case plugin::OptionKind::faceLength:
      return host::OptionKind::faceLength;
    default:
      return host::OptionKind::text;
  }
}

std::string groupOf(const plugin::Option& option) {
  const auto isAmong = [&](const std::vector<plugin::Option>& options) {
    return std::any_of(options.begin(), options.end(), [&](const auto& other) { return other.name == option.name; });
  };
  const plugin::SharedOptions& shared = plugin::sharedOptions();
  if (isAmong({shared.tolerance, shared.leave})) return "Accuracy";
  if (isAmong({shared.up, shared.origin, shared.floor, shared.safeHeight, shared.approach, shared.after}))
    return "Set-up";
  if (isAmong({shared.direction, shared.feed, shared.plungeFeed, shared.spindle})) return "Motion";
  return isAmong(plugin::gcodeOptionList()) ? "G-code" : "";
}

}  // namespace

host::Operation listingOf(const Operation& operation) {
  host::Operation listing{operation.name, operation.summary, {}};
  for (const plugin::Option& option : operation.options) {
    const std::string prefix = option.kind == plugin::OptionKind::faceLength ? "FACES=" : "";
    listing.options.push_back({option.name, kindOf(option), prefix + option.placeholder, option.help,
                               option.presence == plugin::Presence::required, option.choices, groupOf(option)});
  }
  return listing;
}

}  // namespace scallop::xcaf
