#include "occt_bridge/support/import_nurbs.h"

#include "occt_bridge/support/vectors.h"

namespace scallop {

std::shared_ptr<const Nurbs> nurbsOf(const Handle(Geom_BSplineSurface) & source) {
  const Handle(Geom_BSplineSurface) surface = Handle(Geom_BSplineSurface)::DownCast(source->Copy());
  if (surface->IsUPeriodic()) surface->SetUNotPeriodic();
  if (surface->IsVPeriodic()) surface->SetVNotPeriodic();
  NurbsNet net;
  net.axes[0] = {surface->UDegree(), {surface->UKnotSequence().begin(), surface->UKnotSequence().end()}};
  net.axes[1] = {surface->VDegree(), {surface->VKnotSequence().begin(), surface->VKnotSequence().end()}};
  for (int i = 1; i <= surface->NbUPoles(); ++i)
    for (int j = 1; j <= surface->NbVPoles(); ++j) {
      net.poles.push_back(vecOf(surface->Pole(i, j).XYZ()));
      if (surface->IsURational() || surface->IsVRational()) net.weights.push_back(surface->Weight(i, j));
    }
  return std::make_shared<Nurbs>(std::move(net), std::array<bool, 2>{source->IsUPeriodic(), source->IsVPeriodic()});
}

}  // namespace scallop
