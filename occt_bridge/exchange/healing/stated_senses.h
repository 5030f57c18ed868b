// The healing inside OCCT's translators turns faces and solids over without a word. Mostly that mends a fault of the
// file. But a loop on a sphere or a torus bounds two regions, and turning such a face means that it took the other one:
// the solid is then valid, and wrong. So each translated face is compared with what the file states.
#pragma once

#include <Geom_Surface.hxx>

#include <map>
#include <optional>

#include "occt_bridge/exchange/part.h"

namespace scallop::exchange {

class StatedSenses {
 public:
  // `faces` is what one face of the file has become. `isForward` says whether the file has it look along its surface's
  // normal.
  void add(const TopoDS_Shape& faces, bool isForward);

  // Gives faces on spheres the region that the file states, and warns of all that was turned.
  void enforce(Part& part) const;

 private:
  struct Turned;

  std::optional<bool> isAsStated(const TopoDS_Shape& face) const;
  void compare(const TopoDS_Shape& shell, bool hasVoids, Turned& turned) const;

  // By surface, since healing makes new faces and keeps their surfaces. One that is used both ways round has none.
  std::map<const Geom_Surface*, std::optional<bool>> isForward_;
  std::vector<Handle(Geom_Surface)> surfaces_;  // keeps their addresses from being used again
};

}  // namespace scallop::exchange
