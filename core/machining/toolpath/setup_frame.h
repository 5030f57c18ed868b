// The program's axes and origin, in the part's coordinates.
#pragma once

#include <scallop/tool_path.h>

#include "core/geometry/vec.h"

namespace scallop::toolpath {

struct SetupFrame {
  explicit SetupFrame(const Setup& setup);

  Vec3 directionInProgram(const Vec3& d) const { return {dot(d, x), dot(d, y), dot(d, z)}; }
  Vec3 directionInPart(const Vec3& d) const { return x * d.x + y * d.y + z * d.z; }
  Vec3 pointInProgram(const Vec3& p) const { return directionInProgram(p - origin); }
  Vec3 pointInPart(const Vec3& p) const { return origin + directionInPart(p); }

  Vec3 origin, x, y, z;
};

}  // namespace scallop::toolpath
