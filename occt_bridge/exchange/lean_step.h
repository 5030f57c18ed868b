#pragma once

#include <StepData_StepModel.hxx>
#include <StepGeom_Curve.hxx>
#include <StepGeom_Surface.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <StepShape_FaceSurface.hxx>
#include <XSAlgo_AlgoContainer.hxx>

#include <utility>
#include <vector>

namespace scallop::exchange {

// Works when a solid has been translated, before its entities are gathered into the model.
//
// OCCT writes each edge again in the parameters of each of its faces, every time with a context of its own. Readers,
// OCCT's included, have no use for those on planes. This leaves them out, and gives the rest one context.
//
// The translator also makes a graph of the whole model, twice, and asks it nothing about curves and surfaces. They are
// most of the model, so this holds them back until it has finished.
class LeanStep : public XSAlgo_AlgoContainer {
 public:
  using XSAlgo_AlgoContainer::MergeTransferInfo;
  void MergeTransferInfo(const Handle(Transfer_FinderProcess) & process,
                         const Handle(Standard_Transient) & info) const override;

  // Gives the model what was held back.
  void complete(StepData_StepModel& model) const;

 private:
  mutable int seen_ = 0;  // of the process's results
  mutable std::vector<std::pair<Handle(StepShape_EdgeCurve), Handle(StepGeom_Curve)>> curves_;
  mutable std::vector<std::pair<Handle(StepShape_FaceSurface), Handle(StepGeom_Surface)>> surfaces_;
};

}  // namespace scallop::exchange
