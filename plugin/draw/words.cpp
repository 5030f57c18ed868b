#include "plugin/draw/words.h"

#include <fmt/core.h>

#include <DBRep.hxx>
#include <Draw.hxx>

#include <cctype>

#include "occt_bridge/support/numbers.h"

namespace scallop::draw {
namespace {

using plugin::Option;
using plugin::OptionKind;
using plugin::refuseArgument;

bool isRequired(const Option& option) { return option.presence == plugin::Presence::required; }

bool isPositional(const Option& option) { return isRequired(option) && option.kind != OptionKind::text; }

std::string spellingOf(const Option& option) {
  if (isPositional(option)) return option.name;
  return "-" + (option.drawName.empty() ? option.name : option.drawName);
}

const Option* optionNamed(const std::vector<Option>& options, const std::string& word) {
  for (const Option& option : options) {
    if (!isPositional(option) && (word == spellingOf(option) || word == "-" + option.name)) return &option;
  }
  return nullptr;
}

// The selectors -x, -y and -z start with a dash too.
bool looksLikeOption(const std::string& word) {
  return word.size() > 2 && word[0] == '-' && std::isalpha(static_cast<unsigned char>(word[2])) != 0;
}

std::optional<double> evaluate(const std::string& word) {
  if (const auto length = parseLength(word)) return length;
  double value = 0;
  if (Draw::Get(word.c_str(), value)) return value;
  // Draw evaluates a name that it does not know as 0, which would open a face by a slip of the finger.
  if (Draw::ParseReal(word.c_str(), value) && value != 0) return value;
  return std::nullopt;
}

// A word that is no length is passed on as it is, to be refused under its option's name.
std::string valueText(const Option& option, const std::string& word) {
  const bool verbatim = option.kind == OptionKind::choice || option.kind == OptionKind::text;
  const auto length = verbatim ? std::nullopt : evaluate(word);
  return length ? fmt::format("{}", *length) : word;
}

plugin::FaceChoice facesOf(const std::string& word) {
  if (TopoDS_Shape shape = findShape(word); !shape.IsNull()) return shape;
  return word;
}

}  // namespace

TopoDS_Shape findShape(const std::string& name) { return DBRep::GetExisting(name.c_str()); }

TopoDS_Shape shapeNamed(const std::string& name) {
  TopoDS_Shape shape = findShape(name);
  if (shape.IsNull()) refuseArgument("there is no shape '" + name + "'");
  return shape;
}

double lengthOf(const std::string& word) {
  const auto length = evaluate(word);
  if (!length) refuseArgument("'" + word + "' is not a number");
  return *length;
}

plugin::Arguments parseOptions(const std::vector<Option>& options, const Words& words) {
  plugin::Arguments arguments;
  auto word = words.begin();
  const auto take = [&](const Option& option) -> const std::string& {
    if (word == words.end() || optionNamed(options, *word) != nullptr) {
      refuseArgument(spellingOf(option) + " lacks a value");
    }
    return *word++;
  };
  for (const Option& option : options) {
    if (isPositional(option)) arguments.setValue(option, valueText(option, take(option)));
  }
  while (word != words.end()) {
    const Option* option = optionNamed(options, *word);
    if (option == nullptr) refuseArgument("there is no option '" + *word + "'");
    ++word;
    if (option->kind == OptionKind::flag) {
      arguments.setFlag(*option);
    } else if (option->kind == OptionKind::faces) {
      do {
        arguments.addFaces(*option, facesOf(take(*option)));
      } while (word != words.end() && !looksLikeOption(*word));
    } else if (option->kind == OptionKind::faceLength) {
      const plugin::FaceChoice faces = facesOf(take(*option));
      arguments.addFaceLength(*option, faces, valueText(*option, take(*option)));
    } else {
      arguments.setValue(*option, valueText(*option, take(*option)));
    }
  }
  return arguments;
}

std::string usageOf(const std::vector<Option>& options) {
  std::string usage;
  for (const Option& option : options) {
    const std::string spelling = spellingOf(option);
    if (isPositional(option)) {
      usage += " " + spelling;
    } else if (isRequired(option)) {
      usage += fmt::format(" {} {}", spelling, option.placeholder);
    } else if (option.kind == OptionKind::flag) {
      usage += fmt::format(" [{}]", spelling);
    } else if (option.kind == OptionKind::faces) {
      usage += fmt::format(" [{} face...]", spelling);
    } else if (option.kind == OptionKind::faceLength) {
      usage += fmt::format(" [{} face value]...", spelling);
    } else {
      usage += fmt::format(" [{} {}]", spelling, option.placeholder);
    }
  }
  return usage;
}

std::string helpOf(const std::vector<Option>& options) {
  std::string help;
  for (const Option& option : options) help += fmt::format("\n  {:<11} {}", spellingOf(option), option.help);
  return help;
}

}  // namespace scallop::draw
