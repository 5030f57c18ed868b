#include "occt_bridge/exchange/parallel_healing.h"

#include <BRep_Tool.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Shell.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <atomic>
#include <mutex>
#include <unordered_map>
#include <utility>

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

// The record of what healing has replaced, for several threads.
class SharedRecord : public ShapeBuild_ReShape {
 public:
  using ShapeBuild_ReShape::Apply;
  using ShapeBuild_ReShape::Status;

  void watch(const TopoDS_Shape& solid) {
    origins_.clear();
    hasMerged_ = false;
    for (TopExp_Explorer vertex(solid, TopAbs_VERTEX); vertex.More(); vertex.Next())
      originOf(vertex.Current(), countOf(origins_));
  }

  // Of that solid. Faces that did not touch may do so from then on.
  bool hasMergedVertices() const { return hasMerged_; }

  TopoDS_Shape Apply(const TopoDS_Shape& shape, TopAbs_ShapeEnum until) override {
    const std::lock_guard lock(mutex_);
    return ShapeBuild_ReShape::Apply(shape, until);
  }

  TopoDS_Shape Value(const TopoDS_Shape& shape) const override {
    const std::lock_guard lock(mutex_);
    return ShapeBuild_ReShape::Value(shape);
  }

  Standard_Boolean IsRecorded(const TopoDS_Shape& shape) const override {
    const std::lock_guard lock(mutex_);
    return ShapeBuild_ReShape::IsRecorded(shape);
  }

  Standard_Integer Status(const TopoDS_Shape& shape, TopoDS_Shape& image, Standard_Boolean last) override {
    const std::lock_guard lock(mutex_);
    return ShapeBuild_ReShape::Status(shape, image, last);
  }

 protected:
  void replace(const TopoDS_Shape& shape, const TopoDS_Shape& image, TReplacementKind kind) override {
    const std::lock_guard lock(mutex_);
    ShapeBuild_ReShape::replace(shape, image, kind);
    if (shape.IsNull() || image.IsNull() || shape.ShapeType() != TopAbs_VERTEX) return;
    const int origin = originOf(shape, countOf(origins_));
    if (originOf(image, origin) != origin) hasMerged_ = true;
  }

 private:
  struct Origin {
    TopoDS_Shape vertex;  // keeps its address from being used again
    int number = 0;       // shared by a vertex and its images
  };

  int originOf(const TopoDS_Shape& vertex, int ifNew) {
    return origins_.emplace(vertex.TShape().get(), Origin{vertex, ifNew}).first->second.number;
  }

  mutable std::recursive_mutex mutex_;
  std::unordered_map<const TopoDS_TShape*, Origin> origins_;
  std::atomic<bool> hasMerged_ = false;
};

// For each face, the last one before it at each of its vertices. Faces on one surface count as touching too.
std::vector<std::vector<int>> forerunnersOf(const std::vector<TopoDS_Face>& faces) {
  std::vector<std::vector<int>> forerunners(faces.size());
  std::unordered_map<const void*, int> lastUsers;
  for (int f = 0; f < countOf(faces); ++f) {
    const auto use = [&](const void* shared) {
      const int last = std::exchange(lastUsers.emplace(shared, f).first->second, f);
      if (last != f) forerunners[f].push_back(last);
    };
    for (TopExp_Explorer vertex(faces[f], TopAbs_VERTEX); vertex.More(); vertex.Next())
      use(vertex.Current().TShape().get());
    TopLoc_Location ignored;
    use(BRep_Tool::Surface(faces[f], ignored).get());
    sortUnique(forerunners[f]);
  }
  return forerunners;
}

class SolidHealing : public ShapeFix_Solid {
 public:
  explicit SolidHealing(Handle(SharedRecord) record) : record_(std::move(record)) {}

  Standard_Boolean Perform(const Message_ProgressRange& progress) override {
    const bool changed = healFaces(progress);
    const int mode = std::exchange(FixShellTool()->FixFaceMode(), 0);
    const bool changedMore = ShapeFix_Solid::Perform(progress);
    FixShellTool()->FixFaceMode() = mode;
    return changed || changedMore;
  }

 private:
  bool healFaces(const Message_ProgressRange& progress) {
    const TopoDS_Shape solid = Context()->Apply(myShape);
    std::vector<TopoDS_Face> faces;
    for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next())
      faces.push_back(TopoDS::Face(face.Current()));
    record_->watch(solid);

    std::atomic<bool> changed = false;
    std::mutex polling;
    const auto heal = [&](int f) {
      if (const std::lock_guard lock(polling); progress.UserBreak()) return;
      if (healFace(faces[f])) changed = true;
    };
    std::vector<char> isDone(faces.size());
    forEachIndexAfter(forerunnersOf(faces), [&](int f) {
      if (record_->hasMergedVertices()) return;
      heal(f);
      isDone[f] = 1;
    });
    for (int f = 0; f < countOf(faces); ++f)
      if (isDone[f] == 0) heal(f);
    return changed;
  }

  bool healFace(const TopoDS_Face& face) const {
    const Handle(ShapeFix_Wire) model = FixShellTool()->FixFaceTool()->FixWireTool();
    ShapeFix_Face healing;
    healing.SetContext(Context());
    healing.SetPrecision(Precision());
    healing.SetMinTolerance(MinTolerance());
    healing.SetMaxTolerance(MaxTolerance());
    healing.FixWireTool()->FixSameParameterMode() = model->FixSameParameterMode();
    healing.FixWireTool()->FixNonAdjacentIntersectingEdgesMode() = model->FixNonAdjacentIntersectingEdgesMode();
    bool changed = false;
    const auto work = [&] {
      healing.Init(face);
      changed = healing.Perform();
    };
    // A signal can be caught only on its own thread, and the translator catches only OCCT's exceptions.
    if (const std::optional<Failure> failure = failureOf(work)) throw Standard_Failure(failure->message.c_str());
    return changed;
  }

  Handle(SharedRecord) record_;
};

class ShapeHealing : public ShapeFix_Shape {
 public:
  ShapeHealing() {
    const Handle(SharedRecord) record = new SharedRecord;
    record->ModeConsiderLocation() = true;
    ShapeFix_Shape::SetContext(record);
    myFixSolid = new SolidHealing(record);
  }
};

}  // namespace

Handle(ShapeFix_Shape) ParallelHealing::FixShape() const { return new ShapeHealing; }

}  // namespace scallop::exchange
