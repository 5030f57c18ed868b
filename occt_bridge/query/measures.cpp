#include "occt_bridge/query/measures.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Poly_Triangulation.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <cmath>
#include <map>

#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/shelling/volume.h"

namespace scallop::query {
namespace {

// Without a stated error OCCT integrates at a fixed order, which is off by percents on free-form faces.
constexpr double kRelativeIntegrationError = 1e-6;

// Of a face whose surface OCCT bounds by formula or by its poles, and not by samples. It is void for other faces.
Bnd_Box sureBounds(const TopoDS_Face& face) {
  Bnd_Box box;
  if (!isMesh(face) && BRepAdaptor_Surface(face, false).GetType() <= GeomAbs_BSplineSurface) box = looseBounds(face);
  box.SetGap(0);
  return box;
}

// How far `box` stands out of `inner`. It is infinite if either is void or open.
double overhangOf(const Bnd_Box& box, const Bnd_Box& inner) {
  if (box.IsVoid() || box.IsOpen() || inner.IsVoid() || inner.IsOpen()) return kInfinity;
  const gp_Vec below(box.CornerMin(), inner.CornerMin()), above(inner.CornerMax(), box.CornerMax());
  return std::max({below.X(), below.Y(), below.Z(), above.X(), above.Y(), above.Z()});
}

void addTightly(const TopoDS_Shape& shape, Bnd_Box& box) {
  if (shape.ShapeType() == TopAbs_FACE && isMesh(TopoDS::Face(shape))) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(TopoDS::Face(shape), location);
    for (int n = 1; n <= mesh->NbNodes(); ++n) box.Add(mesh->Node(n).Transformed(location));
  } else {
    BRepBndLib::AddOptimal(shape, box, /*useTriangulation=*/false);
  }
  box.SetGap(0);
}

}  // namespace

TopTools_IndexedMapOfShape subShapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape map;
  TopExp::MapShapes(shape, type, map);
  return map;
}

int count(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) { return subShapes(shape, type).Extent(); }

double volume(const TopoDS_Shape& shape) {
  double sum = 0;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    sum += enclosedVolume(solid.Current());
  }
  return sum;
}

double area(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties, kRelativeIntegrationError);
  return properties.Mass();
}

double greatestTolerance(const TopoDS_Shape& shape) {
  return std::max({BRep_Tool::MaxTolerance(shape, TopAbs_VERTEX), BRep_Tool::MaxTolerance(shape, TopAbs_EDGE),
                   BRep_Tool::MaxTolerance(shape, TopAbs_FACE)});
}

bool isValid(const TopoDS_Shape& shape) { return BRepCheck_Analyzer(shape).IsValid(); }

Bnd_Box looseBounds(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, /*useTriangulation=*/false);
  return box;
}

// Searching a curved face is slow, and only the outermost few need it.
Bnd_Box tightBounds(const TopoDS_Shape& shape) {
  Bnd_Box box, corners;
  for (TopExp_Explorer edge(shape, TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next()) addTightly(edge.Current(), box);
  for (TopExp_Explorer vertex(shape, TopAbs_VERTEX, TopAbs_EDGE); vertex.More(); vertex.Next())
    addTightly(vertex.Current(), box);
  for (TopExp_Explorer vertex(shape, TopAbs_VERTEX); vertex.More(); vertex.Next())
    corners.Add(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())));

  std::multimap<double, std::pair<TopoDS_Shape, Bnd_Box>, std::greater<>> outermostFirst;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    const Bnd_Box sure = sureBounds(TopoDS::Face(face.Current()));
    outermostFirst.emplace(overhangOf(sure, corners), std::pair(face.Current(), sure));
  }
  for (const auto& [overhang, face] : outermostFirst) {
    if (overhangOf(face.second, box) > Precision::Confusion()) addTightly(face.first, box);
  }
  return box;
}

double size(const TopoDS_Shape& shape) { return std::sqrt(looseBounds(shape).SquareExtent()); }

}  // namespace scallop::query
