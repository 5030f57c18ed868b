// Numbers and lengths as users type them. No locale changes their meaning.
#pragma once

#include <optional>
#include <string_view>

namespace scallop {

// The whole of `text` as a finite number.
std::optional<double> parseNumber(std::string_view text);

// "2", "2mm", "1.5 CM", "0.125in" or "1/8in", in millimetres.
std::optional<double> parseLength(std::string_view text);

// The end of a refusal of `text`. Empty unless it has a comma: "1,500" means 1.5 to some and 1500 to others.
const char* adviceOnComma(std::string_view text);

}  // namespace scallop
