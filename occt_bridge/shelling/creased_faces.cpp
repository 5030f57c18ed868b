#include "occt_bridge/shelling/creased_faces.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeUpgrade_FaceDivide.hxx>
#include <ShapeUpgrade_ShapeDivide.hxx>
#include <ShapeUpgrade_SplitSurface.hxx>
#include <TColStd_HSequenceOfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeShape.hxx>
#include <memory>

#include "core/shelling/numbers/input.h"
#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/span_ends.h"
#include "occt_bridge/support/vectors.h"

namespace scallop {

using namespace shelling::numbers::creased_faces;

namespace {

std::vector<double> creasesOf(const Adaptor3d_Surface& surface, int axis) {
  std::vector<double> creases = kinksOf(surface, axis);
  const Box2 box{{surface.FirstUParameter(), surface.FirstVParameter()},
                 {surface.LastUParameter(), surface.LastVParameter()}};
  const double hair = kBesideKnot * box.size()[axis], margin = kLeastStrip * box.size()[axis];
  const auto normalAt = [&](double share, double value) {
    Vec2 uv = box.at(share, share);
    uv[axis] = value;
    gp_Pnt point;
    gp_Vec du, dv;
    surface.D1(uv.x, uv.y, point, du, dv);
    return vecOf(du.Crossed(dv).XYZ());
  };
  eraseIf(creases, [&](double knot) {
    const auto turns = [&](double share) {
      return angleBetween(normalAt(share, knot - hair), normalAt(share, knot + hair)) > kLeastTurn;
    };
    return knot < box.low[axis] + margin || knot > box.high[axis] - margin ||
           std::count_if(kShares.begin(), kShares.end(), turns) < kLeastPlaces;
  });
  return creases;
}

bool isCreased(const TopoDS_Face& face) {
  if (BRepAdaptor_Surface(face, /*R=*/false).GetType() < GeomAbs_BSplineSurface) return false;
  const BRepAdaptor_Surface surface(face);
  return !creasesOf(surface, 0).empty() || !creasesOf(surface, 1).empty();
}

class CreaseFinder final : public ShapeUpgrade_SplitSurface {
 public:
  void Compute(const Standard_Boolean /*segment*/) override {
    const GeomAdaptor_Surface surface(mySurface, myUSplitValues->First(), myUSplitValues->Last(),
                                      myVSplitValues->First(), myVSplitValues->Last());
    for (const int axis : {0, 1}) {
      const Handle(TColStd_HSequenceOfReal) values = new TColStd_HSequenceOfReal;
      for (const double crease : creasesOf(surface, axis)) values->Append(crease);
      axis == 0 ? SetUSplitValues(values) : SetVSplitValues(values);
    }
  }

  // The base class would also trim a surface that has no crease.
  void Build(const Standard_Boolean segment) override {
    if (myUSplitValues->Length() > 2 || myVSplitValues->Length() > 2) ShapeUpgrade_SplitSurface::Build(segment);
  }
};

class Division {
 public:
  explicit Division(const TopoDS_Shape& input) {
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(input).Shape();
    const Handle(ShapeUpgrade_FaceDivide) tool = new ShapeUpgrade_FaceDivide;
    tool->SetSplitSurfaceTool(new CreaseFinder);
    ShapeUpgrade_ShapeDivide divide(copy);
    divide.SetSplitFaceTool(tool);
    divide.Perform();
    shape_ = divide.Result();
    // Faces go first, and edges and vertices then claim their own pieces. A new crease edge so stays with its face.
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}) {
      const TopTools_IndexedMapOfShape originals = query::subShapes(input, type), copies = query::subShapes(copy, type);
      for (int i = 1; i <= copies.Extent(); ++i) bindPieces(divide.GetContext()->Apply(copies(i)), originals(i));
    }
    const TopTools_IndexedMapOfShape inputFaces = query::subShapes(input, TopAbs_FACE);
    for (const TopoDS_Face& face : query::facesOf(shape_))
      faceOrigins_.push_back(inputFaces.FindIndex(origins_.Find(face)) - 1);
  }

  const TopoDS_Shape& shape() const { return shape_; }

  shelling::Request onPieces(shelling::Request request) const {
    const std::vector<double> thickness = std::exchange(request.thickness, {});
    for (const int face : faceOrigins_) request.thickness.push_back(thickness[face]);
    return request;
  }

  std::vector<int> inInput(std::vector<int> faces) const {
    for (int& face : faces) face = faceOrigins_[face];
    sortUnique(faces);
    return faces;
  }

  SolidOutcome inInput(SolidOutcome outcome) const {
    for (auto* pairs : {&outcome.modified, &outcome.generated})
      for (auto& [from, to] : *pairs) from = origins_.Find(from);
    for (std::vector<int>* faces : {&outcome.vanishedFaces, &outcome.closedOpenings}) *faces = wholeAmong(*faces);
    for (Remedy& remedy : outcome.remedies) remedy.faces = inInput(remedy.faces);
    return outcome;
  }

 private:
  void bindPieces(const TopoDS_Shape& pieces, const TopoDS_Shape& origin) {
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX})
      for (TopExp_Explorer piece(pieces, type); piece.More(); piece.Next()) origins_.Bind(piece.Current(), origin);
  }

  // The faces of the input all of whose pieces are among these.
  std::vector<int> wholeAmong(const std::vector<int>& pieces) const {
    std::vector<int> faces = inInput(pieces);
    for (int piece = 0; piece < countOf(faceOrigins_); ++piece)
      if (!holds(pieces, piece)) eraseIf(faces, [&](int face) { return face == faceOrigins_[piece]; });
    return faces;
  }

  TopoDS_Shape shape_;
  TopTools_DataMapOfShapeShape origins_;
  std::vector<int> faceOrigins_;
};

// Null if nothing needs splitting, or if OCCT spoils the shape by it.
std::unique_ptr<Division> divisionOf(const TopoDS_Shape& shape) {
  std::unique_ptr<Division> division;
  failureOf([&] {
    const std::vector<TopoDS_Face> faces = query::facesOf(shape);
    if (std::none_of(faces.begin(), faces.end(), isCreased)) return;
    if (auto made = std::make_unique<Division>(shape); query::isValid(made->shape())) division = std::move(made);
  });
  return division;
}

}  // namespace

SolidOutcome runWithoutCreases(const JobOnShape& job, const TopoDS_Shape& shape, const shelling::Request& request,
                               const OutcomeVetting& vetting) {
  const std::unique_ptr<Division> division = divisionOf(shape);
  if (!division) return job(shape, request, vetting);
  const OutcomeVetting ofPieces = [&](const SolidOutcome& outcome) { return vetting(division->inInput(outcome)); };
  try {
    return division->inInput(job(division->shape(), division->onPieces(request), vetting ? ofPieces : nullptr));
  } catch (const FailureError& error) {
    Failure failure = error.failure();
    failure.faces = division->inInput(failure.faces);
    throw FailureError(failure);
  }
}

}  // namespace scallop
