#pragma once

#include <XSAlgo_AlgoContainer.hxx>

namespace scallop::exchange {

// The healing that follows a translation copies a whole face once for each of its wires, to look for edges that
// cross. That is most of the time it takes to read a plate with a thousand holes. This leaves that one repair out
// for such shapes, and falls back on the full healing if the result is not valid.
class PerforatedHealing : public XSAlgo_AlgoContainer {
 public:
  TopoDS_Shape ProcessShape(const TopoDS_Shape& shape, Standard_Real precision, Standard_Real maxTolerance,
                            Standard_CString resources, Standard_CString sequence, Handle(Standard_Transient) & info,
                            const Message_ProgressRange& progress, Standard_Boolean nonManifold) const override;
};

}  // namespace scallop::exchange
