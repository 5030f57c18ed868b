#include "core/machining/toolpath/setup_frame.h"

#include "core/machining/toolpath/pass.h"

namespace scallop::toolpath {

SetupFrame::SetupFrame(const Setup& setup) : origin(vecOf(setup.origin)), z(unit(vecOf(setup.up))) {
  // The turn is about this level axis, which it leaves where it is.
  const Vec3 hinge = z.x == 0 && z.y == 0 ? Vec3{1, 0, 0} : unit({-z.y, z.x, 0});
  const Vec3 turned = cross(z, hinge);
  x = hinge * hinge.x - turned * hinge.y;
  y = hinge * hinge.y + turned * hinge.x;
}

}  // namespace scallop::toolpath
