// G-code for a tool path: absolute positions of the tip, with arcs by I, J and K. Rounding, and the blending that
// LinuxCNC is allowed, stay within the share of the path's tolerance that is kept for them.
#pragma once

#include <scallop/tool_path.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace scallop {

enum class Post : std::uint8_t {
  linuxcnc,
  grbl,
  fanuc,  // and Haas
};

enum class Coolant : std::uint8_t { off, flood, mist };

enum class Units : std::uint8_t { millimetres, inches };

struct GcodeOptions {
  Post post = Post::linuxcnc;
  Units units = Units::millimetres;  // of positions and feeds alike
  // Above 0, the machine changes to this tool and applies its length. With 0 it changes to each path's own tool number,
  // and without one uses the tool in the spindle. Grbl cannot change tools.
  int toolNumber = 0;
  std::string title;  // any text; it becomes a harmless comment
  // From 54 to 59, for G54 to G59. With 0 the active one is used; mind that every program's M2 makes that G54 again.
  int workOffset = 0;
  Coolant coolant = Coolant::off;
  // Where the program leaves the tool, in the machine's coordinates (G53). It goes to that Z first.
  std::optional<Coordinates> park = {};
};

struct GcodeResult {
  std::optional<Failure> failure;
  std::string program;
};

GcodeResult gcodeOf(const ToolPath& path, const GcodeOptions& options = {});

// One program that runs the paths in their order. If their tools differ, each needs its number, and the post must not
// be Grbl.
GcodeResult gcodeOfPaths(const std::vector<ToolPath>& paths, const GcodeOptions& options = {});

}  // namespace scallop
