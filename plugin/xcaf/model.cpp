#include "plugin/xcaf/model.h"

#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::xcaf {
namespace {

// Each kind of piece, and the kind that it must not be inside.
constexpr std::array<std::pair<TopAbs_ShapeEnum, TopAbs_ShapeEnum>, 3> kPieces = {
    {{TopAbs_SOLID, TopAbs_SHAPE}, {TopAbs_FACE, TopAbs_SOLID}, {TopAbs_EDGE, TopAbs_FACE}}};

TopoDS_Shape pick(const TopTools_IndexedMapOfShape& all, const std::vector<int>& numbers) {
  Shapes picked;
  for (const int number : numbers) {
    if (number >= 1 && number <= all.Extent()) picked.push_back(all(number));
  }
  return compoundOf(picked);
}

}  // namespace

Model::Model(const document::Document& host) : host_(host) {
  if (host.IsNull() || !XCAFDoc_DocumentTool::CheckShapeTool(host->Main())) {
    throw FailureError(FailureCode::invalidArgument, "this is not an XCAF document");
  }
  const TopoDS_Shape hostShape = document::shapeOf(host);
  if (hostShape.IsNull()) throw FailureError(FailureCode::invalidArgument, "the document holds no shape");
  document_ = document::modelUnit(host) == 1 ? host : document::copyOf(host);
  shape_ = document_ == host ? hostShape : document::shapeOf(document_);
  for (const auto& piece : kPieces) {
    TopExp::MapShapes(hostShape, piece.first, maps_[piece.first].host);
    TopExp::MapShapes(shape_, piece.first, maps_[piece.first].own);
  }
}

TopoDS_Shape Model::workpiece() const {
  Shapes roots;
  for (const TDF_Label& root : document::rootsOf(document_)) {
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(root);
    if (!shape.IsNull() && TopExp_Explorer(shape, TopAbs_FACE).More()) roots.push_back(shape);
  }
  if (roots.empty()) return shape_;
  return bundleOf(roots);
}

Shapes Model::piecesOf(const TopoDS_Shape& hostShape) const {
  Shapes pieces;
  for (const auto& [type, outside] : kPieces) {
    const Maps& maps = maps_.at(type);
    for (TopExp_Explorer piece(hostShape, type, outside); piece.More(); piece.Next()) {
      const int number = maps.host.FindIndex(piece.Current());
      if (number == 0) {
        throw FailureError(FailureCode::invalidArgument,
                           "a selected shape is not in the document, or not in its place");
      }
      pieces.push_back(maps.own(number));
    }
  }
  if (pieces.empty()) throw FailureError(FailureCode::invalidArgument, "a selected shape has no face or edge");
  return pieces;
}

TopoDS_Shape Model::faces(const std::vector<int>& numbers) const { return pick(maps_.at(TopAbs_FACE).own, numbers); }

TopoDS_Shape Model::hostFaces(const std::vector<int>& numbers) const {
  return pick(maps_.at(TopAbs_FACE).host, numbers);
}

gp_Trsf Model::scaling() const {
  gp_Trsf scaling;
  if (document_ != host_) scaling.SetScaleFactor(1 / document::modelUnit(host_));
  return scaling;
}

TDF_Label Model::hostPart(const TDF_Label& part) const {
  const std::vector<document::Occurrence> own = document::occurrencesOf(document_);
  std::size_t index = 0;
  while (own.at(index).part != part) ++index;
  return document::occurrencesOf(host_).at(index).part;
}

std::vector<document::PartChange> Model::inHost(std::vector<document::PartChange> changes) const {
  if (document_ == host_) return changes;
  for (document::PartChange& change : changes) {
    const TDF_Label part = hostPart(change.part);
    if (change.shape.IsNull()) {
      change = {part, {}, {}};
      continue;
    }
    document::FaceMap scaled, faces;
    const TopoDS_Shape shape = document::scaledCopy(change.shape, scaling().ScaleFactor(), scaled);
    const TopTools_IndexedMapOfShape hostFaces = query::subShapes(XCAFDoc_ShapeTool::GetShape(part), TopAbs_FACE);
    const TopTools_IndexedMapOfShape ownFaces = query::subShapes(XCAFDoc_ShapeTool::GetShape(change.part), TopAbs_FACE);
    for (int number = 1; number <= ownFaces.Extent(); ++number) {
      // The faces of a solid that was not worked on are their own images.
      if (!change.faces.IsBound(ownFaces(number))) document::addImage(change.faces, ownFaces(number), ownFaces(number));
      for (const TopoDS_Shape& image : change.faces(ownFaces(number))) {
        if (scaled.IsBound(image)) document::addImage(faces, hostFaces(number), scaled(image).First());
      }
    }
    change = {part, shape, faces};
  }
  return changes;
}

}  // namespace scallop::xcaf
