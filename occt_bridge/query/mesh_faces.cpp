#include "occt_bridge/query/mesh_faces.h"

#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS.hxx>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/require.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::query {

bool isMesh(const TopoDS_Face& face) {
  TopLoc_Location location;
  return BRep_Tool::Surface(face, location).IsNull() && !BRep_Tool::Triangulation(face, location).IsNull();
}

std::vector<int> meshFaces(const TopoDS_Shape& shape) {
  const TopTools_IndexedMapOfShape faces = subShapes(shape, TopAbs_FACE);
  std::vector<int> numbers;
  for (int number = 1; number <= faces.Extent(); ++number) {
    if (isMesh(TopoDS::Face(faces(number)))) numbers.push_back(number);
  }
  return numbers;
}

void requireSurfaces(const TopoDS_Shape& shape, const std::string& work) {
  require(meshFaces(shape).empty(), "the part is a mesh, and " + work +
                                        " needs its true surfaces: give it as STEP, IGES or BREP. "
                                        "Only raster, pocket and verify take a mesh");
}

void addTriangles(const TopoDS_Face& mesh, int number, std::vector<Triangle>& triangles) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) own = BRep_Tool::Triangulation(mesh, location);
  const bool flipped = (mesh.Orientation() == TopAbs_REVERSED) != location.Transformation().IsNegative();
  for (int t = 1; t <= own->NbTriangles(); ++t) {
    const auto corner = [&](int k) { return vecOf(own->Node(own->Triangle(t)(k)).Transformed(location).XYZ()); };
    triangles.push_back({corner(1), corner(flipped ? 3 : 2), corner(flipped ? 2 : 3), number});
  }
}

}  // namespace scallop::query
