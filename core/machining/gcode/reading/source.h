// A program's text as lines of bare code: upper case, with no comments, spaces or line numbers.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scallop::gcode {

enum class Keyword : std::uint8_t {
  none,
  programNumber,  // O1234 alone, which also starts a subprogram for M98
  sub,
  endSub,
  call,
  returnFromSub,
  ifThen,
  elseIf,
  otherwise,
  endIf,
  whileLoop,
  endWhile,
  doLoop,
  repeat,
  endRepeat,
  breakLoop,
  continueLoop,
};

struct SourceLine {
  std::string code;   // on a line with an O word, what follows the keyword
  std::string label;  // of the O word: "12", "<NAME>", or an expression in brackets
  Keyword keyword = Keyword::none;
  bool isPercent = false;
  bool hasOpenComment = false;  // an error only if the line is run
};

// Lines are counted from 0 here.
class Source {
 public:
  explicit Source(std::string_view text);

  int lineCount() const { return static_cast<int>(lines_.size()); }
  const SourceLine& operator[](int index) const { return lines_[index]; }

  // The nearest line after or before `index` with this label and keyword.
  std::optional<int> next(int index, const std::string& label, Keyword keyword) const;
  std::optional<int> previous(int index, const std::string& label, Keyword keyword) const;
  // The first line that starts with N and this number.
  std::optional<int> numbered(int number) const;

 private:
  std::vector<SourceLine> lines_;
  std::map<std::pair<std::string, Keyword>, std::vector<int>> labelled_;
  std::map<int, int> numbered_;
};

}  // namespace scallop::gcode
