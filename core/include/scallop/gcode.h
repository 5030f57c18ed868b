// G-code for a tool path: absolute positions of the tip, with arcs by I, J and K. Rounding, and the blending that
// LinuxCNC is allowed, stay within the share of the path's tolerance that is kept for them.
#pragma once

#include <scallop/tool_path.h>

#include <cstdint>
#include <optional>
#include <string>

namespace scallop {

enum class Post : std::uint8_t { linuxcnc, grbl };

enum class Units : std::uint8_t { millimetres, inches };

struct GcodeOptions {
  Post post = Post::linuxcnc;
  Units units = Units::millimetres;  // of positions and feeds alike
  // Above 0, LinuxCNC changes to this tool and applies its length. With 0 the tool in the spindle is used.
  int toolNumber = 0;
  std::string title;  // any text; it becomes a harmless comment
  // From 54 to 59, for G54 to G59. With 0 the active one is used; mind that every program's M2 makes that G54 again.
  int workOffset = 0;
};

struct GcodeResult {
  std::optional<Failure> failure;
  std::string program;
};

GcodeResult gcodeOf(const ToolPath& path, const GcodeOptions& options = {});

}  // namespace scallop
