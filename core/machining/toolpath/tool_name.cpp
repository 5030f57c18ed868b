#include <fmt/core.h>
#include <scallop/tool_path.h>

#include <array>

namespace scallop {

std::string nameOf(const Tool& tool) {
  constexpr std::array kShapes{"ball", "flat", "bull", "drill"};
  const std::string name = fmt::format("{}:{:.6g}", kShapes.at(static_cast<size_t>(tool.shape)), tool.diameter);
  return tool.shape == ToolShape::bull ? fmt::format("{}:{:.6g}", name, tool.cornerRadius) : name;
}

}  // namespace scallop
