// STEP text (ISO 10303-21) as a list of statements, so that valid forms which OCCT's parser does not take can be put
// into ones that it does.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace scallop::exchange {

class StepText {
 public:
  // `text` has no line ends. Comments go, all data sections become one with no name, sections of other kinds go, and
  // ids that do not fit an int get unused ones that do.
  explicit StepText(std::string text);
  StepText(const StepText&) = delete;
  StepText& operator=(const StepText&) = delete;

  struct Instance {
    int id = 0;
    std::string_view body;  // between the "=" and the ";"
  };

  const std::vector<Instance>& instances() const { return instances_; }
  void replace(std::size_t index, std::string body);
  // Gives its id.
  int add(std::string body);

  // One statement to a line.
  std::string joined() const;

 private:
  void addStatement(std::string_view statement);
  void renumberLongIds();
  int unusedId();

  std::string text_;
  std::vector<std::string_view> header_;
  std::vector<Instance> instances_;  // one that cannot be parsed has the id 0, and all its text as the body
  std::deque<std::string> newBodies_;
  std::unordered_set<int> ids_;  // filled at the first need
  int lastUnusedId_ = 0;
  enum class Section : std::uint8_t { header, data, other } section_ = Section::header;
};

// What stands in the brackets after `type`, in a simple or complex instance: one item for each parameter, without
// blanks. Nothing if the instance has no part of that type.
std::optional<std::vector<std::string>> parametersOf(std::string_view body, std::string_view type);

}  // namespace scallop::exchange
