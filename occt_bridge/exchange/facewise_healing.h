// The healing that follows a translation is slow, and faces that touch must wait for each other. Where only their
// normals are wanted, each face can be healed by itself, and a flat one not at all.
#pragma once

#include "occt_bridge/exchange/sense_watch.h"

namespace scallop::exchange {

class FacewiseHealing : public SenseWatch {
 public:
  // Gives a shell whose faces may have come apart. If a face cannot be healed alone, the shape is healed as a whole.
  TopoDS_Shape ProcessShape(const TopoDS_Shape& shape, Standard_Real precision, Standard_Real maxTolerance,
                            Standard_CString resources, Standard_CString sequence, Handle(Standard_Transient) & info,
                            const Message_ProgressRange& progress, Standard_Boolean nonManifold) const override;
};

}  // namespace scallop::exchange
