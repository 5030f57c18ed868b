#include "plugin/operations/solid_choice.h"

#include <fmt/format.h>

#include <TCollection_AsciiString.hxx>

#include <algorithm>
#include <charconv>

namespace scallop::plugin {
namespace {

using Solids = std::vector<document::Solid>;
using Indices = std::set<std::size_t>;

constexpr std::size_t kMostListed = 20;

// The letter case counts only where it tells names apart.
Indices named(const Solids& solids, const std::string& name) {
  Indices found;
  for (const bool exact : {true, false}) {
    const auto matches = [&](const std::string& own) {
      return TCollection_AsciiString::IsSameString(own.c_str(), name.c_str(), exact);
    };
    for (std::size_t index = 0; index < solids.size(); ++index) {
      if (std::any_of(solids[index].names.begin(), solids[index].names.end(), matches)) found.insert(index);
    }
    if (!found.empty()) break;
  }
  return found;
}

Indices numbered(const Solids& solids, const std::string& item) {
  const char* end = item.data() + item.size();
  std::size_t first = 0;
  const char* stop = std::from_chars(item.data(), end, first).ptr;
  std::size_t last = first;
  if (end - stop > 1 && *stop == '-') stop = std::from_chars(stop + 1, end, last).ptr;
  Indices found;
  if (stop != end || first < 1 || last > solids.size()) return found;
  for (std::size_t number = first; number <= last; ++number) found.insert(number - 1);
  return found;
}

Indices matching(const Solids& solids, const std::string& item) {
  const Indices found = numbered(solids, item);
  return found.empty() ? named(solids, item) : found;
}

[[noreturn]] void refuse(const Solids& solids, const std::string& item) {
  std::vector<std::string> titles;
  for (std::size_t index = 0; index < std::min(solids.size(), kMostListed); ++index) {
    titles.push_back(titleOf(solids, index));
  }
  if (solids.size() > kMostListed) titles.push_back(fmt::format("and {} more", solids.size() - kMostListed));
  refuseArgument(fmt::format("no solid has the name or number '{}'; the file holds {}", item, fmt::join(titles, ", ")));
}

}  // namespace

const Option& solidChoiceOption() {
  static const Option kSolid{"solid", OptionKind::text, "SOLIDS",
                             "The solids to work on, by name or number, such as lid or 1,3-5; by default all"};
  return kSolid;
}

std::vector<Option> withSolidChoice(std::vector<Option> options) {
  options.push_back(solidChoiceOption());
  return options;
}

Indices chosenSolids(const Solids& solids, const Arguments& arguments) {
  if (!arguments.has(solidChoiceOption())) return numbered(solids, fmt::format("1-{}", solids.size()));
  const std::string& text = arguments.text(solidChoiceOption());
  // A name may hold a comma.
  Indices chosen = matching(solids, text);
  if (!chosen.empty()) return chosen;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    const std::size_t first = std::min(text.find_first_not_of(' ', start), end);
    const std::string item = text.substr(first, end - first);
    Indices found = matching(solids, item);
    if (found.empty()) refuse(solids, item);
    chosen.merge(found);
    start = end + 1;
  }
  return chosen;
}

std::string titleOf(const Solids& solids, std::size_t index) {
  const std::vector<std::string>& names = solids[index].names;
  return names.empty() ? fmt::format("solid {}", index + 1) : fmt::format("solid {} ({})", index + 1, names.front());
}

}  // namespace scallop::plugin
