#include "occt_bridge/shelling/face_mesh.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <map>

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"
#include "occt_bridge/shelling/flat_mesh.h"
#include "occt_bridge/shelling/import_geometry.h"

namespace scallop {
namespace {

constexpr double kMeshAngle = 0.5;
constexpr int kMaxSplits = 14;

// Whether a side is split depends on that side alone, so the two triangles beside it agree and no crack opens.
class Refiner {
 public:
  Refiner(const TopoDS_Face& face, int index, double deflection)
      : face_(face), surface_(face, false), index_(index), deflection_(deflection) {}

  std::vector<Triangle> run(const Poly_Triangulation& mesh, const TopLoc_Location& location) {
    for (int n = 1; n <= mesh.NbNodes(); ++n)
      nodes_.push_back({vecOf(mesh.Node(n).Transformed(location).XYZ()), mesh.UVNode(n).XY()});
    std::vector<std::array<int, 3>> corners;
    std::map<Side, int> uses;
    const bool flat = surface_.GetType() == GeomAbs_Plane;
    for (int t = 1; t <= mesh.NbTriangles(); ++t) {
      std::array<int, 3> own{mesh.Triangle(t)(1) - 1, mesh.Triangle(t)(2) - 1, mesh.Triangle(t)(3) - 1};
      if (face_.Orientation() == TopAbs_REVERSED) std::swap(own[1], own[2]);
      for (int i = 0; i < 3 && !flat; ++i) ++uses[std::minmax(own[i], own[(i + 1) % 3])];
      corners.push_back(own);
    }
    for (const auto& [side, count] : uses)
      if (count == 1) middles_[side] = -1;
    for (const std::array<int, 3>& own : corners) add(own, flat ? 0 : kMaxSplits);
    return std::move(triangles_);
  }

 private:
  using Side = std::pair<int, int>;
  struct Node {
    Vec3 point;
    gp_XY uv;
  };

  // The node that splits a side, or -1 if it lies close enough to the surface.
  int middleOf(int a, int b) {
    const auto [known, isNew] = middles_.try_emplace(std::minmax(a, b), -1);
    if (!isNew) return known->second;
    const Node from = nodes_[a], to = nodes_[b];
    const auto strays = [&](double share) {
      const gp_XY uv = lerp(from.uv, to.uv, share);
      gp_Pnt point;
      gp_Vec du, dv;
      surface_.D1(uv.X(), uv.Y(), point, du, dv);
      const Vec3 p = vecOf(point.XYZ()), onSide = lerp(from.point, to.point, shareAlong(p, from.point, to.point));
      return std::abs(dot(p - onSide, unit(vecOf((du ^ dv).XYZ())))) > deflection_;
    };
    const bool mayWave = surface_.GetType() > GeomAbs_Torus;
    if (distance(from.point, to.point) > 4 * deflection_ &&
        (strays(0.5) || (mayWave && (strays(0.22) || strays(0.78))))) {
      const gp_XY uv = (from.uv + to.uv) / 2;
      known->second = countOf(nodes_);
      nodes_.push_back({vecOf(surface_.Value(uv.X(), uv.Y()).XYZ()), uv});
    }
    return known->second;
  }

  void add(const std::array<int, 3>& corners, int splitsLeft) {
    int longest = -1;
    const auto lengthOf = [&](int i) { return distance(nodes_[corners[i]].point, nodes_[corners[(i + 1) % 3]].point); };
    for (int i = 0; i < 3 && splitsLeft > 0; ++i)
      if (middleOf(corners[i], corners[(i + 1) % 3]) >= 0 && (longest < 0 || lengthOf(i) > lengthOf(longest)))
        longest = i;
    if (longest < 0) {
      triangles_.push_back({nodes_[corners[0]].point, nodes_[corners[1]].point, nodes_[corners[2]].point, index_});
      return;
    }
    const int a = corners[longest], b = corners[(longest + 1) % 3], c = corners[(longest + 2) % 3],
              middle = middleOf(a, b);
    add({a, middle, c}, splitsLeft - 1);
    add({middle, b, c}, splitsLeft - 1);
  }

  const TopoDS_Face& face_;
  BRepAdaptor_Surface surface_;
  int index_;
  double deflection_;
  std::vector<Node> nodes_;
  std::map<Side, int> middles_;
  std::vector<Triangle> triangles_;
};

}  // namespace

FaceMesh meshOf(const std::vector<TopoDS_Face>& faces, double deflection, Junctions junctions) {
  if (faces.empty()) return {};
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (const TopoDS_Face& face : faces) BRep_Builder().Add(all, face);
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(all, false).Shape();
  IMeshTools_Parameters parameters;
  parameters.Deflection = deflection;
  parameters.DeflectionInterior = 2 * deflection;
  parameters.Angle = kMeshAngle;

  parameters.InParallel = true;

  std::vector<TopoDS_Face> meshed;
  for (TopoDS_Iterator face(copy); face.More(); face.Next()) meshed.push_back(TopoDS::Face(face.Value()));
  const auto isSwept = [&](const TopoDS_Face& face) {
    return junctions == Junctions::allowed && isPerforatedPlane(face);
  };
  TopoDS_Compound ordinary;
  BRep_Builder().MakeCompound(ordinary);
  for (const TopoDS_Face& face : meshed)
    if (!isSwept(face)) BRep_Builder().Add(ordinary, face);
  if (ordinary.NbChildren() > 0) BRepMesh_IncrementalMesh(ordinary, parameters).IsDone();

  std::vector<std::vector<Triangle>> triangles(meshed.size());
  forEachIndex(countOf(meshed), [&](int f) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) own = BRep_Tool::Triangulation(meshed[f], location);
    if (isSwept(meshed[f])) triangles[f] = flatMeshOf(meshed[f], f, deflection);
    if (!own.IsNull()) triangles[f] = Refiner(meshed[f], f, deflection).run(*own, location);
  });
  FaceMesh mesh;
  for (int f = 0; f < countOf(meshed); ++f) {
    if (!triangles[f].empty()) continue;
    GProp_GProps area, outline;
    BRepGProp::SurfaceProperties(meshed[f], area);
    BRepGProp::LinearProperties(meshed[f], outline);
    // A sliver that is narrower than the deflection needs no triangles.
    if (std::abs(area.Mass()) > deflection * outline.Mass() / 2) mesh.unmeshed.push_back(f);
  }
  mesh.triangles = joined(std::move(triangles));
  return mesh;
}

}  // namespace scallop
