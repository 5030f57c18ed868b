#include "occt_bridge/drop_in/moved_planes.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Check.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepOffset_MakeOffset.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

#include <algorithm>
#include <cmath>

#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {
namespace {

// OCCT intersects all faces with each other, and cannot be stopped.
constexpr int kMostFaces = 300;
// Of the greatest distance, of the volume, and in radians.
constexpr double kAccuracy = 1e-6;

// With its normal out of the solid.
std::optional<gp_Pln> planeOf(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, /*R=*/false);
  if (surface.GetType() != GeomAbs_Plane) return std::nullopt;
  const gp_Ax3 axes = surface.Plane().Position();
  const gp_Dir normal = axes.XDirection() ^ axes.YDirection();
  return gp_Pln(axes.Location(), face.Orientation() == TopAbs_REVERSED ? -normal : normal);
}

TopoDS_Shape skinOf(const TopoDS_Shape& solid) {
  const std::vector<TopoDS_Face> faces = query::facesOf(solid);
  return compoundOf(faces);
}

bool encloses(const TopoDS_Shape& outer, const TopoDS_Shape& inner) {
  BRepAlgoAPI_Cut outside(BRepBuilderAPI_Copy(inner).Shape(), BRepBuilderAPI_Copy(outer).Shape());
  return outside.IsDone() && query::volume(outside.Shape()) <= kAccuracy * query::volume(inner);
}

class PlaneMover {
 public:
  PlaneMover(const TopoDS_Shape& solid, const std::vector<double>& distances)
      : solid_(solid), faces_(query::facesOf(solid)), distances_(distances) {
    const auto [least, greatest] = std::minmax_element(distances.begin(), distances.end());
    farthest_ = *least < 0 ? *least : *greatest;
    nearest_ = std::abs(*least < 0 ? *greatest : *least);
  }

  bool isPolyhedron() const {
    return countOf(faces_) <= kMostFaces &&
           std::all_of(faces_.begin(), faces_.end(), [](const TopoDS_Face& face) { return planeOf(face).has_value(); });
  }

  bool hasOnlyMovedPlanes(const SolidResult& result) const {
    TopTools_IndexedMapOfShape moved;
    for (int f = 0; f < countOf(faces_); ++f)
      for (const TopoDS_Shape& image :
           distances_[f] == 0 ? result.history->Modified(faces_[f]) : result.history->Generated(faces_[f]))
        if (isMovedPlaneOf(f, TopoDS::Face(image))) moved.Add(image);
    return moved.Extent() == query::count(result.shape, TopAbs_FACE);
  }

  SolidResult resultOfOcct() const {
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(solid_).Shape();
    BRepOffset_MakeOffset maker;
    maker.Initialize(copy, farthest_, Precision::Confusion(), BRepOffset_Skin, /*Intersection=*/true,
                     /*SelfInter=*/false, GeomAbs_Intersection, /*Thickening=*/false, /*RemoveIntEdges=*/true);
    const std::vector<TopoDS_Face> copies = query::facesOf(copy);
    for (int f = 0; f < countOf(copies); ++f) maker.SetOffsetOnFace(copies[f], distances_[f]);
    maker.MakeOffsetShape();
    SolidResult result;
    if (!maker.IsDone() || maker.Shape().IsNull()) return result;
    const TopTools_IndexedMapOfShape solids = query::subShapes(maker.Shape(), TopAbs_SOLID);
    if (solids.IsEmpty()) return result;
    result.shape = bundleOf({solids.cbegin(), solids.cend()});
    result.volume = query::volume(result.shape);
    result.history = new BRepTools_History;
    const TopTools_IndexedMapOfShape present = query::subShapes(result.shape, TopAbs_FACE);
    for (int f = 0; f < countOf(copies); ++f) {
      std::vector<TopoDS_Shape> images;
      for (const TopoDS_Shape& image : maker.Generated(copies[f]))
        if (present.Contains(image)) images.push_back(present(present.FindIndex(image)));
      record(f, images, result);
    }
    return result;
  }

  // OCCT can lose a lobe or a void, or let a face through where the solid should have closed over it.
  bool isSound(const SolidResult& result, const SolidResult& own) const {
    if (!(result.volume > 0) || query::count(result.shape, TopAbs_SHELL) != query::count(own.shape, TopAbs_SHELL) ||
        !hasOnlyMovedPlanes(result) || !BRepAlgoAPI_Check(result.shape).IsValid())
      return false;
    const BRepExtrema_DistShapeShape gap(skinOf(solid_), skinOf(result.shape));
    return gap.IsDone() && gap.Value() >= nearest_ - slack() &&
           (farthest_ > 0 ? encloses(result.shape, solid_) : encloses(solid_, result.shape));
  }

 private:
  double slack() const { return kAccuracy * std::abs(farthest_) + Precision::Confusion(); }

  bool isMovedPlaneOf(int face, const TopoDS_Face& image) const {
    const std::optional<gp_Pln> before = planeOf(faces_[face]), after = planeOf(image);
    if (!before || !after) return false;
    const gp_Dir& normal = before->Axis().Direction();
    const double height = gp_Vec(before->Location(), after->Location()).Dot(normal);
    return normal.IsEqual(after->Axis().Direction(), kAccuracy) && std::abs(height - distances_[face]) < slack();
  }

  // As `offset` does.
  void record(int face, const std::vector<TopoDS_Shape>& images, SolidResult& result) const {
    const bool staysPut = distances_[face] == 0;
    for (const TopoDS_Shape& image : images)
      staysPut ? result.history->AddModified(faces_[face], image) : result.history->AddGenerated(faces_[face], image);
    if (!staysPut || images.empty()) result.history->Remove(faces_[face]);
    if (!staysPut && images.empty()) result.vanishedFaces.push_back(face + 1);
  }

  const TopoDS_Shape& solid_;
  std::vector<TopoDS_Face> faces_;
  const std::vector<double>& distances_;
  double farthest_ = 0, nearest_ = 0;  // the first has a sign
};

}  // namespace

std::optional<SolidResult> byMovedPlanes(const TopoDS_Shape& solid, const std::vector<double>& distances,
                                         const SolidResult& own) {
  std::optional<SolidResult> sound;
  failureOf([&] {
    const PlaneMover mover(solid, distances);
    if (!mover.isPolyhedron() || mover.hasOnlyMovedPlanes(own)) return;
    if (SolidResult result = mover.resultOfOcct(); mover.isSound(result, own)) sound = std::move(result);
  });
  return sound;
}

}  // namespace scallop
