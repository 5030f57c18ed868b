#include "occt_bridge/exchange/parallel_healing.h"

#include <BRep_Tool.hxx>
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

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/exchange/healing_record.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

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
  explicit SolidHealing(Handle(HealingRecord) record) : record_(std::move(record)) {}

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
      if (record_->hasJoinedFaces()) return;
      heal(f);
      isDone[f] = 1;
    });
    // Once the lists of forerunners are out of date, the rest go one by one.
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

  Handle(HealingRecord) record_;
};

class ShapeHealing : public ShapeFix_Shape {
 public:
  ShapeHealing() {
    const Handle(HealingRecord) record = new HealingRecord;
    record->ModeConsiderLocation() = true;
    ShapeFix_Shape::SetContext(record);
    myFixSolid = new SolidHealing(record);
  }
};

}  // namespace

Handle(ShapeFix_Shape) ParallelHealing::FixShape() const { return new ShapeHealing; }

}  // namespace scallop::exchange
