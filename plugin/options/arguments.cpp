#include "plugin/options/arguments.h"

#include <fmt/format.h>

#include <algorithm>

#include "occt_bridge/query/face_selector.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/numbers.h"

namespace scallop::plugin {
namespace {

double checkedLength(const Option& option, const std::string& text) {
  const auto length = parseLength(text);
  const auto refuse = [&](const char* wanted) {
    refuseArgument(fmt::format("{} must be {}, not '{}'{}", option.name, wanted, text, adviceOnComma(text)));
  };
  if (!length) refuse("a number such as 2, 1.5mm or 1/8in");
  if (option.kind == OptionKind::positiveLength && *length <= 0) refuse("above 0");
  if (option.kind == OptionKind::nonZeroLength && *length == 0) refuse("above or below 0");
  const bool fromZero = option.kind == OptionKind::faceLength || option.kind == OptionKind::lengthFromZero;
  if (fromZero && *length < 0) refuse("0 or more");
  return *length;
}

double checkedNumber(const Option& option, const std::string& text) {
  const auto number = parseNumber(text);
  if (!number) refuseArgument(fmt::format("{} must be a number, not '{}'{}", option.name, text, adviceOnComma(text)));
  return *number;
}

std::vector<int> numbersOf(const FaceChoice& choice, const Option& option, const TopoDS_Shape& shape,
                           const TopoDS_Shape& within) {
  if (const auto* selector = std::get_if<std::string>(&choice)) return query::selectFaces(shape, *selector, within);
  const TopTools_IndexedMapOfShape all = query::subShapes(shape, TopAbs_FACE);
  const TopTools_IndexedMapOfShape chosen = query::subShapes(std::get<TopoDS_Shape>(choice), TopAbs_FACE);
  std::vector<int> numbers;
  for (int index = 1; index <= chosen.Extent(); ++index) numbers.push_back(all.FindIndex(chosen(index)));
  if (numbers.empty() || std::count(numbers.begin(), numbers.end(), 0) > 0) {
    refuseArgument(fmt::format("{} was given something that is not a face of the shape", option.name));
  }
  return numbers;
}

}  // namespace

void refuseArgument(const std::string& message) { throw FailureError(FailureCode::invalidArgument, message); }

void Arguments::setFlag(const Option& option) { values_[option.name].emplace_back(); }

void Arguments::setValue(const Option& option, const std::string& text) {
  if (has(option) && !option.repeats) refuseArgument(fmt::format("{} is given twice", option.name));
  Value value;
  if (option.kind == OptionKind::choice && std::count(option.choices.begin(), option.choices.end(), text) == 0) {
    refuseArgument(fmt::format("{} must be {}, not '{}'", option.name, fmt::join(option.choices, " or "), text));
  }
  value.text = text;
  if (option.kind != OptionKind::text && option.kind != OptionKind::choice) {
    value.length = option.kind == OptionKind::number ? checkedNumber(option, text) : checkedLength(option, text);
  }
  values_[option.name].push_back(value);
}

void Arguments::addFaces(const Option& option, FaceChoice faces) {
  values_[option.name].push_back({0, {}, std::move(faces)});
}

void Arguments::addFaceLength(const Option& option, FaceChoice faces, const std::string& text) {
  const double length = checkedLength(option, text);
  values_[option.name].push_back({length, {}, std::move(faces)});
}

bool Arguments::has(const Option& option) const { return values_.count(option.name) > 0; }

double Arguments::length(const Option& option) const {
  if (!has(option)) refuseArgument(fmt::format("{} is missing", option.name));
  return values_.at(option.name).front().length;
}

const std::string& Arguments::text(const Option& option) const {
  if (!has(option)) refuseArgument(fmt::format("{} is missing", option.name));
  return values_.at(option.name).front().text;
}

std::vector<std::string> Arguments::texts(const Option& option) const {
  std::vector<std::string> texts;
  if (!has(option)) return texts;
  for (const Value& value : values_.at(option.name)) texts.push_back(value.text);
  return texts;
}

const std::string& Arguments::choice(const Option& option) const {
  return has(option) ? values_.at(option.name).front().text : option.choices.front();
}

std::map<int, double> Arguments::faceLengths(const Option& option, const TopoDS_Shape& shape,
                                             const TopoDS_Shape& within) const {
  std::map<int, double> lengths;
  if (!has(option)) return lengths;
  for (const Value& value : values_.at(option.name)) {
    for (const int number : numbersOf(value.faces, option, shape, within)) lengths[number] = value.length;
  }
  return lengths;
}

std::vector<int> Arguments::faceNumbers(const Option& option, const TopoDS_Shape& shape) const {
  std::vector<int> numbers;
  for (const auto& entry : faceLengths(option, shape)) numbers.push_back(entry.first);
  return numbers;
}

}  // namespace scallop::plugin
