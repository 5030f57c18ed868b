#include "occt_bridge/exchange/facewise_healing.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRep_Builder.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>

#include <algorithm>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

// Null if only its neighbours can tell which region of its surface the face is.
TopoDS_Shape healedAlone(const TopoDS_Face& face, double precision, double maxTolerance) {
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (GeomAdaptor_Surface(surface).GetType() == GeomAbs_Plane) return face;
  ShapeFix_Face healing(TopoDS::Face(BRepBuilderAPI_Copy(face).Shape()));
  healing.SetContext(new ShapeBuild_ReShape);
  healing.SetPrecision(precision);
  healing.SetMaxTolerance(maxTolerance);
  // These repairs are slow, and move an edge by no more than its tolerance.
  healing.FixIntersectingWiresMode() = 0;
  healing.FixWireTool()->FixSelfIntersectionMode() = 0;
  healing.FixWireTool()->FixSameParameterMode() = 0;
  healing.Perform();
  const bool turnedAWire = healing.Status(ShapeExtend_DONE2);
  return turnedAWire && isSphereOrTorus(surface) ? TopoDS_Shape() : healing.Result();
}

}  // namespace

TopoDS_Shape FacewiseHealing::ProcessShape(const TopoDS_Shape& shape, Standard_Real precision,
                                           Standard_Real maxTolerance, Standard_CString resources,
                                           Standard_CString sequence, Handle(Standard_Transient) & info,
                                           const Message_ProgressRange& progress, Standard_Boolean nonManifold) const {
  const std::vector<TopoDS_Face> faces = query::facesOf(shape);
  std::vector<TopoDS_Shape> healed(faces.size());
  forEachIndex(countOf(faces), [&](int i) {
    if (failureOf([&] { healed[i] = healedAlone(faces[i], precision, maxTolerance); })) healed[i].Nullify();
  });
  if (healed.empty() || std::any_of(healed.begin(), healed.end(), [](const auto& face) { return face.IsNull(); }))
    return SenseWatch::ProcessShape(shape, precision, maxTolerance, resources, sequence, info, progress, nonManifold);

  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (const TopoDS_Shape& pieces : healed)
    for (const TopoDS_Face& face : query::facesOf(pieces)) BRep_Builder().Add(shell, face);
  return shell;
}

}  // namespace scallop::exchange
