// The record of what healing has replaced, for several threads at once.
#pragma once

#include <ShapeBuild_ReShape.hxx>

#include <atomic>
#include <mutex>
#include <unordered_map>
#include <unordered_set>

namespace scallop::exchange {

class HealingRecord : public ShapeBuild_ReShape {
 public:
  using ShapeBuild_ReShape::Apply;
  using ShapeBuild_ReShape::Status;

  // Call it while no other thread uses the record.
  void watch(const TopoDS_Shape& solid);
  // Whether faces of that solid that had no vertex in common may have one now.
  bool hasJoinedFaces() const { return hasJoined_; }

  TopoDS_Shape Apply(const TopoDS_Shape& shape, TopAbs_ShapeEnum until) override;
  TopoDS_Shape Value(const TopoDS_Shape& shape) const override;
  Standard_Boolean IsRecorded(const TopoDS_Shape& shape) const override;
  Standard_Integer Status(const TopoDS_Shape& shape, TopoDS_Shape& image, Standard_Boolean last) override;

 protected:
  void replace(const TopoDS_Shape& shape, const TopoDS_Shape& image, TReplacementKind kind) override;

 private:
  struct Origin {
    TopoDS_Shape vertex;  // keeps its address from being used again
    int number = 0;       // shared by a vertex and its images
  };

  bool holdsReplaced(const TopoDS_Shape& shape) const;
  int originOf(const TopoDS_Shape& vertex, int ifNew);

  mutable std::recursive_mutex mutex_;
  std::unordered_map<const TopoDS_TShape*, Origin> origins_;
  std::unordered_set<const TopoDS_TShape*> replaced_;
  std::atomic<bool> hasJoined_ = false;
};

}  // namespace scallop::exchange
