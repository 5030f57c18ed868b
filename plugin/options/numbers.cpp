#include "plugin/options/numbers.h"

#include <charconv>
#include <cmath>

namespace scallop::plugin {
namespace {

constexpr double kMillimetresPerInch = 25.4;

bool removeSuffix(std::string_view& text, std::string_view suffix) {
  if (text.size() < suffix.size() || text.substr(text.size() - suffix.size()) != suffix) return false;
  text.remove_suffix(suffix.size());
  return true;
}

}  // namespace

std::optional<double> parseNumber(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<double> parseLength(std::string_view text) {
  const bool inches = removeSuffix(text, "in");
  if (!inches) removeSuffix(text, "mm");
  const std::size_t slash = text.find('/');
  const auto numerator = parseNumber(text.substr(0, slash));
  const auto denominator = slash == std::string_view::npos ? 1.0 : parseNumber(text.substr(slash + 1));
  if (!numerator || !denominator || *denominator <= 0) return std::nullopt;
  const double length = *numerator / *denominator * (inches ? kMillimetresPerInch : 1.0);
  if (!std::isfinite(length)) return std::nullopt;
  return length;
}

}  // namespace scallop::plugin
