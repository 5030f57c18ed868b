// A host's document as the operations need it: in millimetres. One in another unit is copied, and this translates
// between the two.
#pragma once

#include <TopTools_IndexedMapOfShape.hxx>

#include <map>

#include "occt_bridge/document/reshape.h"

namespace scallop::xcaf {

using Shapes = std::vector<TopoDS_Shape>;

class Model {
 public:
  explicit Model(const document::Document& host);

  const document::Document& host() const { return host_; }
  const document::Document& document() const { return document_; }
  const TopoDS_Shape& shape() const { return shape_; }

  // Without the roots that are only curves, such as earlier tool paths, unless there is nothing else.
  TopoDS_Shape workpiece() const;

  // The counterparts of a host shape's solids, and of its faces and edges that are in nothing larger. Throws a
  // FailureError if one is not in the document.
  Shapes piecesOf(const TopoDS_Shape& hostShape) const;
  // 0 for a face that is not in `shape()`.
  int numberOf(const TopoDS_Shape& face) const { return maps_.at(TopAbs_FACE).own.FindIndex(face); }
  TopoDS_Shape faces(const std::vector<int>& numbers) const;
  TopoDS_Shape hostFaces(const std::vector<int>& numbers) const;

  // From millimetres to the host's unit.
  gp_Trsf scaling() const;
  std::vector<document::PartChange> inHost(std::vector<document::PartChange> changes) const;

 private:
  struct Maps {
    TopTools_IndexedMapOfShape host, own;
  };

  TDF_Label hostPart(const TDF_Label& part) const;

  document::Document host_, document_;
  TopoDS_Shape shape_;
  std::map<TopAbs_ShapeEnum, Maps> maps_;
};

}  // namespace scallop::xcaf
