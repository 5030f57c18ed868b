#include "occt_bridge/exchange/healing_record.h"

#include <ShapeExtend.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Iterator.hxx>

#include "core/support/indices.h"

namespace scallop::exchange {

void HealingRecord::watch(const TopoDS_Shape& solid) {
  origins_.clear();
  hasJoined_ = false;
  for (TopExp_Explorer vertex(solid, TopAbs_VERTEX); vertex.More(); vertex.Next())
    originOf(vertex.Current(), countOf(origins_));
}

TopoDS_Shape HealingRecord::Apply(const TopoDS_Shape& shape, TopAbs_ShapeEnum until) {
  const std::lock_guard lock(mutex_);
  // OCCT copies each part of the shape before it finds that none has changed.
  if (holdsReplaced(shape)) return ShapeBuild_ReShape::Apply(shape, until);
  myStatus = ShapeExtend::EncodeStatus(ShapeExtend_OK);
  return shape;
}

TopoDS_Shape HealingRecord::Value(const TopoDS_Shape& shape) const {
  const std::lock_guard lock(mutex_);
  return ShapeBuild_ReShape::Value(shape);
}

Standard_Boolean HealingRecord::IsRecorded(const TopoDS_Shape& shape) const {
  const std::lock_guard lock(mutex_);
  return ShapeBuild_ReShape::IsRecorded(shape);
}

Standard_Integer HealingRecord::Status(const TopoDS_Shape& shape, TopoDS_Shape& image, Standard_Boolean last) {
  const std::lock_guard lock(mutex_);
  return ShapeBuild_ReShape::Status(shape, image, last);
}

// Faces are joined when two vertices get one image, or an edge's image has a vertex from elsewhere.
void HealingRecord::replace(const TopoDS_Shape& shape, const TopoDS_Shape& image, TReplacementKind kind) {
  const std::lock_guard lock(mutex_);
  ShapeBuild_ReShape::replace(shape, image, kind);
  replaced_.insert(shape.TShape().get());
  if (shape.IsNull() || image.IsNull() || shape.ShapeType() < TopAbs_EDGE) return;
  std::vector<int> own;
  for (TopExp_Explorer vertex(shape, TopAbs_VERTEX); vertex.More(); vertex.Next())
    own.push_back(originOf(vertex.Current(), countOf(origins_)));
  for (TopExp_Explorer vertex(image, TopAbs_VERTEX); vertex.More(); vertex.Next()) {
    const bool isNew = origins_.count(vertex.Current().TShape().get()) == 0;
    const int origin = originOf(vertex.Current(), shape.ShapeType() == TopAbs_VERTEX ? own.front() : countOf(origins_));
    if (isNew) own.push_back(origin);
    if (!holds(own, origin)) hasJoined_ = true;
  }
}

bool HealingRecord::holdsReplaced(const TopoDS_Shape& shape) const {
  if (shape.IsNull() || replaced_.empty()) return false;
  if (replaced_.count(shape.TShape().get()) > 0) return true;
  for (TopoDS_Iterator part(shape, /*cumOri=*/false, /*cumLoc=*/false); part.More(); part.Next())
    if (holdsReplaced(part.Value())) return true;
  return false;
}

int HealingRecord::originOf(const TopoDS_Shape& vertex, int ifNew) {
  return origins_.emplace(vertex.TShape().get(), Origin{vertex, ifNew}).first->second.number;
}

}  // namespace scallop::exchange
