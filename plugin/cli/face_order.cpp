#include "plugin/cli/face_order.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <numeric>

#include "occt_bridge/exchange/healing/sew_solids.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::cli {
namespace {

// Finds the faces of the original shape on which healed faces lie. It gives each out once.
class Originals {
 public:
  explicit Originals(const TopoDS_Shape& shape) : faces_(query::facesOf(shape)), reach_(exchange::widestGapIn(shape)) {
    for (const TopoDS_Face& face : faces_) {
      boxes_.push_back(query::looseBounds(face));
      boxes_.back().Enlarge(reach_);
    }
  }

  std::size_t count() const { return faces_.size(); }

  // 0 if there is none. Of faces that coincide it takes the first, as healing keeps their order.
  int takeUnder(const TopoDS_Face& healed) {
    const std::optional<gp_Pnt> point = query::pointInside(healed);
    std::vector<int> numbers;
    std::vector<TopoDS_Face> near;
    for (std::size_t index = 0; point && index < faces_.size(); ++index) {
      if (boxes_[index].IsOut(*point)) continue;
      numbers.push_back(static_cast<int>(index) + 1);
      near.push_back(faces_[index]);
    }
    if (near.empty()) return 0;
    const std::vector<int> nearest =
        near.size() == 1 ? std::vector{1} : query::nearestFaces(compoundOf(near), *point, reach_);
    if (nearest.empty()) return 0;
    const int number = numbers[*std::min_element(nearest.begin(), nearest.end()) - 1];
    boxes_[number - 1].SetVoid();
    return number;
  }

 private:
  std::vector<TopoDS_Face> faces_;
  std::vector<Bnd_Box> boxes_;  // void once the face is taken
  double reach_;
};

}  // namespace

void requireFaceOrder(const exchange::Part& part, const Invocation& invocation, Report& report) {
  // Healing warns of every change that it makes.
  if (part.warnings.empty()) return;
  exchange::ReadOptions asItIs = invocation.reading;
  asItIs.healing = exchange::Healing::none;
  Originals originals(exchange::readPart(invocation.input, asItIs).shape);
  std::vector<int> origins, unchanged(originals.count());
  for (const TopoDS_Face& face : query::facesOf(part.shape)) origins.push_back(originals.takeUnder(face));
  std::iota(unchanged.begin(), unchanged.end(), 1);
  // A face that was not traced, among others that kept their places, has kept its own.
  const auto agree = [](int origin, int number) { return origin == number || origin == 0; };
  if (std::equal(origins.begin(), origins.end(), unchanged.begin(), unchanged.end(), agree)) return;
  exchange::writeShape(part.shape, invocation.healedCopy);
  report.json = {{"face_origins", origins}};
  throw FailureError(FailureCode::invalidArgument, "healing the part changed the order of its faces");
}

}  // namespace scallop::cli
