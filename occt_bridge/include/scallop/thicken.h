// Making a solid of a surface. Lengths are in the shape's unit, taken to be millimetres.
//
// A returned shape has passed the same checks as a shell. The caller's shape is never changed, nothing is printed and
// nothing is thrown.
#pragma once

#include <scallop/shell.h>

namespace scallop {

enum class Side : std::uint8_t {
  front,  // where the faces' normals point, which is out of a solid
  back,
  both,  // half of the thickness on each
};

struct ThickenOptions {
  double thickness = 0;  // above 0
  Side side = Side::front;
  Join join = Join::sharp;
  // By default, the faces that are in no solid, or all faces if there are none of those.
  std::vector<TopoDS_Face> faces = {};
  std::vector<FaceThickness> faceThickness = {};  // 0 leaves a face out
  bool exact = false;                             // as for a shell
  std::string dump = {};
};

// Faces that touch are sewn first, and the fewer of those that disagree on the front are turned, with a warning. A free
// edge gets a side face normal to the surface. Fails with `invalidSolid` for a surface that branches or has one side.
//
// In the history, a face's Modified is itself where it is a face of the result, and its Generated are its offsets.
SolidResult thicken(const TopoDS_Shape& shape, const ThickenOptions& options,
                    const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
