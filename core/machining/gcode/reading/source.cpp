#include "core/machining/gcode/reading/source.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace scallop::gcode {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kDigits = "0123456789";

// ELSEIF comes before ELSE, which it starts with.
constexpr std::array<std::pair<std::string_view, Keyword>, 15> kKeywords{{{"SUB", Keyword::sub},
                                                                          {"ENDSUB", Keyword::endSub},
                                                                          {"CALL", Keyword::call},
                                                                          {"RETURN", Keyword::returnFromSub},
                                                                          {"IF", Keyword::ifThen},
                                                                          {"ELSEIF", Keyword::elseIf},
                                                                          {"ELSE", Keyword::otherwise},
                                                                          {"ENDIF", Keyword::endIf},
                                                                          {"WHILE", Keyword::whileLoop},
                                                                          {"ENDWHILE", Keyword::endWhile},
                                                                          {"DO", Keyword::doLoop},
                                                                          {"REPEAT", Keyword::repeat},
                                                                          {"ENDREPEAT", Keyword::endRepeat},
                                                                          {"BREAK", Keyword::breakLoop},
                                                                          {"CONTINUE", Keyword::continueLoop}}};

// Removes the first line from `text`, whichever way it ends.
std::string_view takeLine(std::string_view& text) {
  const auto isEnd = [](char c) { return c == '\r' || c == '\n'; };
  const std::string_view line = text.substr(0, std::find_if(text.begin(), text.end(), isEnd) - text.begin());
  text.remove_prefix(line.size());
  text.remove_prefix(text.substr(0, 2) == "\r\n" ? 2 : std::min<size_t>(1, text.size()));
  return line;
}

SourceLine withoutCommentsAndSpaces(std::string_view text) {
  SourceLine line;
  // Controllers differ on nested comments, but no reading of one leaves a word in it.
  int depth = 0;
  for (const char c : text) {
    if (c == ';' && depth == 0) break;
    if (c == '(' || (c == ')' && depth > 0)) {
      depth += c == '(' ? 1 : -1;
    } else if (depth == 0 && c != ' ' && c != '\t') {
      line.code += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
  }
  line.hasOpenComment = depth > 0;
  return line;
}

// Removes a leading N word, and gives its number.
std::optional<int> takeLineNumber(std::string& code) {
  if (code[0] != 'N' || kDigits.find(code[1]) == std::string_view::npos) return std::nullopt;
  int number = -1;
  std::from_chars(code.data() + 1, code.data() + code.size(), number);
  code.erase(0, code.find_first_not_of(".0123456789", 1));
  return number;
}

// Where the label after the O ends; 1 if there is none.
size_t endOfLabel(const std::string& code) {
  if (code[1] == '<') return code.find('>') == std::string::npos ? 1 : code.find('>') + 1;
  if (code[1] != '[') return std::min(code.find_first_not_of(kDigits, 1), code.size());
  int depth = 0;
  for (size_t at = 1; at < code.size(); ++at) {
    depth += code[at] == '[' ? 1 : code[at] == ']' ? -1 : 0;
    if (depth == 0) return at + 1;
  }
  return 1;
}

// A line that is no statement is left as it is, to be refused when it is run.
void takeStatement(SourceLine& line) {
  if (line.code[0] != 'O' && line.code[0] != ':') return;
  const size_t end = endOfLabel(line.code);
  if (end == 1) return;
  const std::string_view rest = std::string_view(line.code).substr(end);
  const auto* const found = std::find_if(kKeywords.begin(), kKeywords.end(), [&](const auto& entry) {
    return rest.substr(0, entry.first.size()) == entry.first;
  });
  if (!rest.empty() && found == kKeywords.end()) return;
  line.keyword = rest.empty() ? Keyword::programNumber : found->second;
  line.label = line.code.substr(1, end - 1);
  line.label.erase(0, std::min(line.label.find_first_not_of('0'), line.label.size() - 1));
  line.code.erase(0, rest.empty() ? end : end + found->first.size());
}

}  // namespace

Source::Source(std::string_view text) {
  if (text.substr(0, kByteOrderMark.size()) == kByteOrderMark) text.remove_prefix(kByteOrderMark.size());
  for (int index = 0; !text.empty(); ++index) {
    SourceLine& line = lines_.emplace_back(withoutCommentsAndSpaces(takeLine(text)));
    line.isPercent = line.code[0] == '%';
    if (line.isPercent) line.code.clear();
    // A line marked for deletion runs unless the operator says otherwise.
    if (line.code[0] == '/') line.code.erase(0, line.code.find_first_not_of(kDigits, 1));
    if (const std::optional<int> number = takeLineNumber(line.code)) numbered_.emplace(*number, index);
    takeStatement(line);
    if (line.keyword != Keyword::none) labelled_[{line.label, line.keyword}].push_back(index);
  }
}

std::optional<int> Source::next(int index, const std::string& label, Keyword keyword) const {
  const auto entry = labelled_.find({label, keyword});
  if (entry == labelled_.end()) return std::nullopt;
  const auto found = std::upper_bound(entry->second.begin(), entry->second.end(), index);
  return found == entry->second.end() ? std::nullopt : std::optional(*found);
}

std::optional<int> Source::previous(int index, const std::string& label, Keyword keyword) const {
  const auto entry = labelled_.find({label, keyword});
  if (entry == labelled_.end()) return std::nullopt;
  const auto found = std::lower_bound(entry->second.begin(), entry->second.end(), index);
  return found == entry->second.begin() ? std::nullopt : std::optional(*std::prev(found));
}

std::optional<int> Source::numbered(int number) const {
  const auto found = numbered_.find(number);
  return found == numbered_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace scallop::gcode
