#include "occt_bridge/machining/upright_faces.h"

#include <BRepAdaptor_Surface.hxx>
#include <TopoDS.hxx>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"

namespace scallop::machining {
namespace {

// A wall a metre high then leans by 10 nm.
constexpr double kUpright = 1e-8;

bool isUpright(const BRepAdaptor_Surface& surface) {
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      return surface.Plane().Axis().Direction().IsNormal(gp::DZ(), kUpright);
    case GeomAbs_Cylinder:
      return surface.Cylinder().Axis().Direction().IsParallel(gp::DZ(), kUpright);
    case GeomAbs_SurfaceOfExtrusion:
      return surface.Direction().IsParallel(gp::DZ(), kUpright);
    default:
      return false;
  }
}

}  // namespace

std::vector<int> uprightFaces(const TopoDS_Shape& shape) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(shape, TopAbs_FACE);
  std::vector<int> numbers;
  for (int number = 1; number <= faces.Extent(); ++number) {
    const TopoDS_Face& face = TopoDS::Face(faces(number));
    if (!query::isMesh(face) && isUpright(BRepAdaptor_Surface(face, /*R=*/false))) numbers.push_back(number);
  }
  return numbers;
}

}  // namespace scallop::machining
