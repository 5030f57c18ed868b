#include "tests/support/text.h"

#include <fmt/core.h>

#include <stdexcept>

namespace scallop::test {
namespace {

// Such as "#5".
std::string numberOf(const std::string& step, const std::string& type) {
  const std::size_t equals = step.rfind(" = ", step.find(" " + type + "("));
  const std::size_t start = step.rfind('#', equals);
  return step.substr(start, equals - start);
}

}  // namespace

std::string replaced(const std::string& text, const std::string& from, const std::string& to) {
  if (text.find(from) == std::string::npos) throw std::invalid_argument("the text has no " + from);
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size()) {
    result.append(text, done, at - done).append(to);
  }
  return result.append(text, done);
}

std::string nestedStep(const std::string& part, int levels, int copies, bool isCircular) {
  constexpr int kFirstNumber = 100000, kNumbersPerLevel = 2;
  const auto number = [](int offset) { return "#" + std::to_string(kFirstNumber + offset); };
  const auto ofLevel = [&](int level, int offset, const char* typeInPart) {
    return level == levels && !isCircular ? numberOf(part, typeInPart)
                                          : number(level % levels * kNumbersPerLevel + offset);
  };
  const auto product = [&](int level) { return ofLevel(level, 0, "PRODUCT_DEFINITION"); };
  const auto shape = [&](int level) { return ofLevel(level, 1, "ADVANCED_BREP_SHAPE_REPRESENTATION"); };
  const std::string origin = numberOf(part, "AXIS2_PLACEMENT_3D");
  const std::string context = numberOf(part, "GEOMETRIC_REPRESENTATION_CONTEXT");
  std::string entities;
  int next = levels * kNumbersPerLevel;
  const auto add = [&](const std::string& entity) {
    entities += fmt::format("{} = {};\n", number(next), entity);
    return number(next++);
  };
  for (int level = 0; level < levels; ++level) {
    entities += fmt::format("{} = PRODUCT_DEFINITION('','',{},{});\n{} = SHAPE_REPRESENTATION('',({}),{});\n",
                            product(level), numberOf(part, "PRODUCT_DEFINITION_FORMATION"),
                            numberOf(part, "PRODUCT_DEFINITION_CONTEXT"), shape(level), origin, context);
    const std::string own = add(fmt::format("PRODUCT_DEFINITION_SHAPE('','',{})", product(level)));
    add(fmt::format("SHAPE_DEFINITION_REPRESENTATION({},{})", own, shape(level)));
    for (int copy = 0; copy < copies; ++copy) {
      const std::string usage =
          add(fmt::format("NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{},{},$)", product(level), product(level + 1)));
      const std::string placed = add(fmt::format("PRODUCT_DEFINITION_SHAPE('','',{})", usage));
      const std::string move = add(fmt::format("ITEM_DEFINED_TRANSFORMATION('','',{0},{0})", origin));
      const std::string relation = add(
          fmt::format("(REPRESENTATION_RELATIONSHIP('','',{},{}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({}) "
                      "SHAPE_REPRESENTATION_RELATIONSHIP())",
                      shape(level + 1), shape(level), move));
      add(fmt::format("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({},{})", relation, placed));
    }
  }
  return std::string(part).insert(part.rfind("ENDSEC;"), entities);
}

}  // namespace scallop::test
