// The healing inside OCCT's translators turns faces and solids over without a word. Mostly that mends a fault of the
// file. But a loop on a sphere or a torus bounds two regions, and turning such a face means that it took the other one:
// the solid is then valid, and wrong.
#pragma once

#include <Geom_Surface.hxx>

#include "occt_bridge/exchange/perforated_healing.h"
#include "occt_bridge/exchange/read_part.h"

namespace scallop::exchange {

// On these, a wire bounds a face on either side of it.
bool isSphereOrTorus(const Handle(Geom_Surface) & surface);

class SenseWatch : public PerforatedHealing {
 public:
  TopoDS_Shape ProcessShape(const TopoDS_Shape& shape, Standard_Real precision, Standard_Real maxTolerance,
                            Standard_CString resources, Standard_CString sequence, Handle(Standard_Transient) & info,
                            const Message_ProgressRange& progress, Standard_Boolean nonManifold) const override;

  // After the translation: gives faces on spheres the region that the file states, and warns of all that was turned.
  void conclude(Part& part) const;

 private:
  mutable std::vector<TopoDS_Shape> turned_;    // against the other faces of their shell
  mutable std::vector<TopoDS_Shape> doubtful_;  // likewise, on a sphere or a torus
  mutable int insideOut_ = 0;
};

}  // namespace scallop::exchange
