#pragma once

#include <XSAlgo_AlgoContainer.hxx>

namespace scallop::exchange {

// OCCT writes each edge again in the parameters of each of its faces, every time with a context of its own. Readers,
// OCCT's included, have no use for those on planes. This leaves them out, and gives the rest one context. It works
// when a solid has been translated, before its entities are gathered into the model.
class LeanStep : public XSAlgo_AlgoContainer {
 public:
  using XSAlgo_AlgoContainer::MergeTransferInfo;
  void MergeTransferInfo(const Handle(Transfer_FinderProcess) & process,
                         const Handle(Standard_Transient) & info) const override;

 private:
  mutable int seen_ = 0;  // of the process's results
};

}  // namespace scallop::exchange
