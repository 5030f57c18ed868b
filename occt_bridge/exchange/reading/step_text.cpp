#include "occt_bridge/exchange/reading/step_text.h"

#include <algorithm>
#include <charconv>
#include <locale>
#include <map>

#include "core/support/words.h"

namespace scallop::exchange {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kBlanks = " \t";
// Every number of this many digits fits an int.
constexpr std::size_t kMostDigits = 9;

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

bool startsWithWord(std::string_view text, std::string_view word) { return isWord(text.substr(0, word.size()), word); }

// A quote that is never closed is damage, and is taken for any other letter, so that it spoils one statement only.
std::size_t endOfString(std::string_view text, std::size_t quote) {
  const std::size_t end = text.find('\'', quote + 1);
  return end == kNowhere ? quote : end;
}

// Each id of too many digits becomes what `shorten` gives for it.
template <class Shorten>
std::string withIdsShortened(std::string_view statement, Shorten shorten) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; at < statement.size(); ++at) {
    if (statement[at] == '\'') at = endOfString(statement, at);
    if (statement[at] != '#') continue;
    const std::size_t length =
        std::find_if_not(statement.begin() + at + 1, statement.end(), isDigit) - statement.begin() - at - 1;
    if (length <= kMostDigits) continue;
    result.append(statement, done, at + 1 - done).append(std::to_string(shorten(statement.substr(at + 1, length))));
    done = at + 1 + length;
  }
  return result.append(statement, done);
}

StepText::Instance instanceOf(std::string_view statement) {
  int id = 0;
  if (statement.empty() || statement.front() != '#') return {0, statement};
  const auto [end, error] = std::from_chars(statement.data() + 1, statement.data() + statement.size(), id);
  const std::string_view rest = trimmed(statement.substr(end - statement.data()));
  if (error != std::errc() || id <= 0 || rest.substr(0, 1) != "=") return {0, statement};
  return {id, trimmed(rest.substr(1))};
}

}  // namespace

StepText::StepText(std::string text) : text_(std::move(text)) {
  bool hasLongId = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at < text_.size(); ++at) {
    const char letter = text_[at];
    if (letter == '\'') {
      at = endOfString(text_, at);
    } else if (letter == '#') {
      hasLongId = hasLongId || (text_.size() - at > kMostDigits + 1 &&
                                std::all_of(&text_[at + 1], &text_[at + kMostDigits + 2], isDigit));
    } else if (letter == '/' && text_[at + 1] == '*') {
      if (const std::size_t end = text_.find("*/", at + 2); end != kNowhere)
        std::fill(&text_[at], &text_[end + 2], ' ');
    } else if (letter == ';') {
      addStatement(trimmed(std::string_view(text_).substr(start, at - start)));
      start = at + 1;
    }
  }
  if (hasLongId) renumberLongIds();
}

void StepText::addStatement(std::string_view statement) {
  const bool startsData =
      startsWithWord(statement, "data") && (statement.size() == 4 || trimmed(statement.substr(4))[0] == '(');
  if (startsData) {
    section_ = Section::data;
  } else if (isWord(statement, "endsec") || isWord(statement, "end-iso-10303-21")) {
    section_ = Section::other;
  } else if (section_ == Section::header) {
    header_.push_back(statement);
  } else if (section_ == Section::data || statement.substr(0, 1) == "#") {
    instances_.push_back(instanceOf(statement));
  }
}

int StepText::unusedId() {
  if (ids_.empty()) {
    // Those that are only referred to count too: a new instance must not fill the place of a missing one.
    for (const Instance& instance : instances_) {
      ids_.insert(instance.id);
      const std::string_view body = instance.body;
      for (std::size_t at = body.find('#'); at != kNowhere; at = body.find('#', at + 1)) {
        int id = 0;
        std::from_chars(body.data() + at + 1, body.data() + body.size(), id);
        ids_.insert(id);
      }
    }
  }
  while (!ids_.insert(++lastUnusedId_).second) {
  }
  return lastUnusedId_;
}

void StepText::renumberLongIds() {
  std::map<std::string, int> newIds;
  const auto shorten = [&](std::string_view digits) {
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
    int id = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), id).ec == std::errc()) return id;
    int& known = newIds[std::string(digits)];
    return known = known > 0 ? known : unusedId();
  };
  for (Instance& instance : instances_) {
    instance.body = newBodies_.emplace_back(withIdsShortened(instance.body, shorten));
    if (instance.id == 0) instance = instanceOf(instance.body);
  }
}

void StepText::replace(std::size_t index, std::string body) {
  instances_[index].body = newBodies_.emplace_back(std::move(body));
}

int StepText::add(std::string body) {
  const int id = unusedId();
  instances_.push_back({id, newBodies_.emplace_back(std::move(body))});
  return id;
}

std::string StepText::joined() const {
  std::string text;
  text.reserve(text_.size() + instances_.size());
  for (const std::string_view statement : header_) text.append(statement).append(";\n");
  text += "ENDSEC;\nDATA;\n";
  for (const Instance& instance : instances_) {
    if (instance.id > 0) text.append("#").append(std::to_string(instance.id)).append("=");
    text.append(instance.body).append(";\n");
  }
  return text += "ENDSEC;\nEND-ISO-10303-21;\n";
}

std::optional<std::vector<std::string>> parametersOf(std::string_view body, std::string_view type) {
  const int outside = body.substr(0, 1) == "(" ? 1 : 0;  // the depth at which the types stand
  std::optional<std::vector<std::string>> parameters;
  std::string word;
  int depth = 0;
  for (std::size_t at = 0; at < body.size(); ++at) {
    const char letter = body[at];
    if (letter == ')') --depth;
    if (letter == '\'') {
      const std::size_t end = endOfString(body, at);
      word += body.substr(at, end + 1 - at);
      at = end;
    } else if (depth > outside && (letter != ',' || depth > outside + 1)) {
      if (kBlanks.find(letter) == kNowhere) word += std::toupper(letter, std::locale::classic());
    } else if (letter == '(' || letter == ',' || letter == ')') {
      if (parameters) parameters->push_back(word);
      if (parameters && letter == ')') return parameters;
      if (letter == '(' && word == type) parameters.emplace();
      word.clear();
    } else if (kBlanks.find(letter) == kNowhere) {
      word += std::toupper(letter, std::locale::classic());
    }
    if (letter == '(') ++depth;
  }
  return std::nullopt;
}

}  // namespace scallop::exchange
