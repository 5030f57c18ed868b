#include "occt_bridge/support/numbers.h"

#include <array>
#include <charconv>
#include <cmath>

#include "core/support/words.h"

namespace scallop {
namespace {

// Takes the unit, and one space before it, off the text. Returns it in millimetres.
double removeUnit(std::string_view& text) {
  constexpr std::array<std::pair<std::string_view, double>, 5> kUnits = {
      {{"mm", 1}, {"cm", 10}, {"m", 1000}, {"in", 25.4}, {"\"", 25.4}}};
  for (const auto& [name, millimetres] : kUnits) {
    if (text.size() <= name.size() || !isWord(text.substr(text.size() - name.size()), name)) continue;
    text.remove_suffix(name.size());
    if (text.back() == ' ') text.remove_suffix(1);
    return millimetres;
  }
  return 1;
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
  const double unit = removeUnit(text);
  const std::size_t slash = text.find('/');
  const auto numerator = parseNumber(text.substr(0, slash));
  const auto denominator = slash == std::string_view::npos ? 1.0 : parseNumber(text.substr(slash + 1));
  if (!numerator || !denominator || *denominator <= 0) return std::nullopt;
  const double length = *numerator / *denominator * unit;
  if (!std::isfinite(length)) return std::nullopt;
  return length;
}

const char* adviceOnComma(std::string_view text) {
  return text.find(',') == std::string_view::npos ? "" : "; write a decimal point, and no comma, within a number";
}

}  // namespace scallop
