#include "occt_bridge/drop_in/carried_distances.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepGProp_Face.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <array>

#include "core/shelling/numbers/tolerances.h"

namespace scallop {
namespace {

constexpr std::array kShares{0.1, 0.5, 0.9};

gp_Vec normalAt(const TopoDS_Face& face, const TopoDS_Edge& edge, double s) {
  const gp_Pnt2d uv = BRepAdaptor_Curve2d(edge, face).Value(s);
  gp_Pnt point;
  gp_Vec normal;
  BRepGProp_Face(face).Normal(uv.X(), uv.Y(), point, normal);
  return normal;
}

bool isSmooth(const TopoDS_Edge& edge, const TopoDS_Face& one, const TopoDS_Face& other) {
  double first = 0, last = 0;
  BRep_Tool::Range(edge, first, last);
  return std::all_of(kShares.begin(), kShares.end(), [&](double share) {
    const double s = first + share * (last - first);
    const gp_Vec a = normalAt(one, edge, s), b = normalAt(other, edge, s);
    return a.Crossed(b).Magnitude() < shelling::kTangentTurn * a.Dot(b);
  });
}

}  // namespace

std::vector<FaceThickness> carriedDistances(const SignedOffset& request) {
  if (request.faceDistances.empty()) return {};
  TopTools_IndexedDataMapOfShapeListOfShape facesOfEdge;
  TopExp::MapShapesAndAncestors(request.shape, TopAbs_EDGE, TopAbs_FACE, facesOfEdge);
  TopTools_MapOfShape settled;
  for (const TopoDS_Shape& face : request.closingFaces) settled.Add(face);
  // The last entry for a face is the one that counts.
  std::vector<FaceThickness> distances;
  for (auto own = request.faceDistances.rbegin(); own != request.faceDistances.rend(); ++own)
    if (settled.Add(own->face)) distances.push_back(*own);
  for (std::size_t next = 0; next < distances.size(); ++next) {
    const FaceThickness from = distances[next];
    for (TopExp_Explorer edge(from.face, TopAbs_EDGE); edge.More(); edge.Next()) {
      const TopTools_ListOfShape* pair = facesOfEdge.Seek(edge.Current());
      if (pair == nullptr || pair->Extent() != 2) continue;
      const TopoDS_Face& other = TopoDS::Face(pair->First().IsSame(from.face) ? pair->Last() : pair->First());
      if (settled.Contains(other) ||
          !isSmooth(TopoDS::Edge(edge.Current()), TopoDS::Face(pair->First()), TopoDS::Face(pair->Last())))
        continue;
      settled.Add(other);
      distances.push_back({other, from.thickness});
    }
  }
  return distances;
}

}  // namespace scallop
