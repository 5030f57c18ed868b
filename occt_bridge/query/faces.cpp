#include "occt_bridge/query/faces.h"

#include <BOPTools_AlgoTools3D.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp_Face.hxx>
#include <BRep_Tool.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <IntTools_Context.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>

#include "occt_bridge/query/measures.h"

namespace scallop::query {
namespace {

constexpr double kSameDistance = 1e-6;   // mm
constexpr double kSameLevel = 1e-4;      // mm; also how far a free-form face may be from flat
constexpr double kSameDirection = 1e-4;  // radians

struct ScoredFace {
  int number;
  double score;
};

std::vector<int> lowestScoring(const std::vector<ScoredFace>& faces, double tie) {
  double lowest = Precision::Infinite();
  for (const ScoredFace& face : faces) lowest = std::min(lowest, face.score);
  std::vector<int> numbers;
  for (const ScoredFace& face : faces) {
    if (face.score <= lowest + tie) numbers.push_back(face.number);
  }
  return numbers;
}

// The plane of a flat face, with the outward normal. Exporters write some planes as B-splines.
std::optional<gp_Ax1> outwardPlane(const TopoDS_Face& face) {
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (surface.IsNull() || !GeomLib_IsPlanarSurface(surface, kSameLevel).IsPlanar()) return std::nullopt;
  const BRepGProp_Face oriented(face);
  double uFirst = 0;
  double uLast = 0;
  double vFirst = 0;
  double vLast = 0;
  oriented.Bounds(uFirst, uLast, vFirst, vLast);
  gp_Pnt point;
  gp_Vec normal;
  oriented.Normal((uFirst + uLast) / 2, (vFirst + vLast) / 2, point, normal);
  if (normal.Magnitude() <= gp::Resolution()) return std::nullopt;
  return gp_Ax1(point, normal);
}

}  // namespace

std::vector<int> nearestFaces(const TopoDS_Shape& shape, const gp_Pnt& point, double reach) {
  const TopTools_IndexedMapOfShape faces = subShapes(shape, TopAbs_FACE);
  const TopoDS_Vertex vertex = BRepBuilderAPI_MakeVertex(point);
  std::vector<ScoredFace> inReach;
  for (int number = 1; number <= faces.Extent(); ++number) {
    Bnd_Box box = looseBounds(faces(number));
    box.Enlarge(reach);
    if (box.IsOut(point)) continue;
    const BRepExtrema_DistShapeShape distance(vertex, faces(number));
    if (distance.IsDone() && distance.Value() <= reach) inReach.push_back({number, distance.Value()});
  }
  return lowestScoring(inReach, kSameDistance);
}

std::vector<int> outermostFlatFaces(const TopoDS_Shape& shape, const gp_Dir& direction) {
  const TopTools_IndexedMapOfShape faces = subShapes(shape, TopAbs_FACE);
  std::vector<ScoredFace> facing;
  for (int number = 1; number <= faces.Extent(); ++number) {
    const auto plane = outwardPlane(TopoDS::Face(faces(number)));
    if (plane && plane->Direction().IsEqual(direction, kSameDirection)) {
      facing.push_back({number, -plane->Location().XYZ().Dot(direction.XYZ())});
    }
  }
  return lowestScoring(facing, kSameLevel);
}

std::optional<gp_Pnt> pointInside(const TopoDS_Face& face) {
  gp_Pnt point;
  gp_Pnt2d parameters;
  const Handle(IntTools_Context) context = new IntTools_Context;
  if (BOPTools_AlgoTools3D::PointInFace(face, point, parameters, context) != 0) return std::nullopt;
  return point;
}

const char* surfaceKind(const TopoDS_Face& face) {
  switch (BRepAdaptor_Surface(face, /*R=*/false).GetType()) {
    case GeomAbs_Plane:
      return "plane";
    case GeomAbs_Cylinder:
      return "cylinder";
    case GeomAbs_Cone:
      return "cone";
    case GeomAbs_Sphere:
      return "sphere";
    case GeomAbs_Torus:
      return "torus";
    case GeomAbs_BezierSurface:
    case GeomAbs_BSplineSurface:
      return "bspline";
    case GeomAbs_SurfaceOfRevolution:
      return "revolution";
    case GeomAbs_SurfaceOfExtrusion:
      return "extrusion";
    case GeomAbs_OffsetSurface:
      return "offset";
    case GeomAbs_OtherSurface:
      break;
  }
  return "other";
}

}  // namespace scallop::query
