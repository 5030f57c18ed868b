#include "occt_bridge/shelling/volume.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRepGProp_VinertGK.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"

namespace scallop {
namespace {

constexpr double kPrecision = 1e-7;

double coneVolume(const TopoDS_Face& face, const gp_Pnt& apex) {
  // The quicker integrator ignores the knots of a swept curve, and can then be out by a third.
  const bool swept = BRepAdaptor_Surface(face, false).GetType() > GeomAbs_BSplineSurface;
  BRepGProp_Face surface(face, swept);
  BRepGProp_Domain domain(face);
  if (swept) return BRepGProp_VinertGK(surface, domain, apex, kPrecision).Mass();
  return BRepGProp_Vinert(surface, domain, apex, kPrecision).Mass();
}

}  // namespace

double enclosedVolume(const TopoDS_Shape& shape) {
  gp_XYZ sum;
  int count = 0;
  for (TopExp_Explorer vertex(shape, TopAbs_VERTEX); vertex.More(); vertex.Next(), ++count) sum += BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())).XYZ();
  std::vector<TopoDS_Face> faces;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) faces.push_back(TopoDS::Face(face.Current()));
  std::vector<double> volumes(faces.size());
  forEachIndex(countOf(faces), [&](int f) { volumes[f] = coneVolume(faces[f], sum / std::max(count, 1)); });
  return std::accumulate(volumes.begin(), volumes.end(), 0.0);
}

}  // namespace scallop
