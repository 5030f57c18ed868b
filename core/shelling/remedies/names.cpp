#include <scallop/remedy.h>

namespace scallop {

const char* nameOf(RemedyKind kind) {
  switch (kind) {
    case RemedyKind::squaredCorner:
      return "squared_corner";
    case RemedyKind::roundedEdge:
      return "rounded_edge";
    case RemedyKind::fairedRipples:
      return "faired_ripples";
    case RemedyKind::thickerFaces:
      return "thicker_faces";
    case RemedyKind::bead:
      break;
  }
  return "bead";
}

}  // namespace scallop
