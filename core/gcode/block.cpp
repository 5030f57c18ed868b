#include "core/gcode/block.h"

#include <fmt/core.h>

#include <charconv>

namespace scallop::gcode {
namespace {

// In upper case.
std::string withoutCommentsAndSpaces(std::string_view line) {
  std::string code;
  // Controllers differ on nested comments, but no reading of one leaves a word in it.
  int depth = 0;
  for (const char c : line) {
    if (c == ';' && depth == 0) break;
    if (c == '(' || (c == ')' && depth > 0)) {
      depth += c == '(' ? 1 : -1;
    } else if (depth == 0 && c != ' ' && c != '\t') {
      code += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
  }
  if (depth > 0) throw BlockError("a comment is not closed");
  return code;
}

[[noreturn]] void refuseCharacter(char c) {
  if (c == '#' || c == '[' || c == '<') throw BlockError("parameters, expressions and subroutines are not supported");
  if (c > ' ' && c <= '~') throw BlockError(fmt::format("'{}' does not start a word", c));
  throw BlockError(fmt::format("the byte 0x{:02x} does not start a word", static_cast<unsigned char>(c)));
}

}  // namespace

std::string Word::text() const { return fmt::format("{}{:g}", letter, value); }

std::vector<Word> wordsOf(std::string_view line) {
  const std::string code = withoutCommentsAndSpaces(line);
  std::vector<Word> words;
  // A line marked for deletion runs unless the operator says otherwise.
  for (size_t at = code[0] == '/' ? 1 : 0; at < code.size();) {
    Word word{code[at++]};
    if (word.letter < 'A' || word.letter > 'Z') refuseCharacter(word.letter);
    const bool negative = code[at] == '-';
    if (negative || code[at] == '+') ++at;
    const size_t end = std::min(code.find_first_not_of(".0123456789", at), code.size());
    if (end == at && (code[at] == '#' || code[at] == '[' || code[at] == '<')) refuseCharacter(code[at]);
    const auto [stop, error] = std::from_chars(code.data() + at, code.data() + end, word.value);
    if (error != std::errc() || stop != code.data() + end)
      throw BlockError(fmt::format("{} is not followed by a number", word.letter));
    if (negative) word.value = -word.value;
    words.push_back(word);
    at = end;
  }
  return words;
}

}  // namespace scallop::gcode
