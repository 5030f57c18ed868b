#include "occt_bridge/exchange/healing/replace_pieces.h"

#include <fmt/format.h>

#include <BRep_Builder.hxx>
#include <TopoDS_Iterator.hxx>

#include <map>
#include <set>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"

namespace scallop::exchange {
namespace {

constexpr std::size_t kMostFacesNamed = 20;

class Replacement {
 public:
  Replacement(TopAbs_ShapeEnum type, const std::function<TopoDS_Shape(const TopoDS_Shape&)>& change)
      : type_(type), change_(change) {}

  TopoDS_Shape of(const TopoDS_Shape& shape) {
    if (shape.ShapeType() > type_) return shape;
    const TopoDS_Shape bare = shape.Located({});
    TopoDS_Shape& image = images_[{bare.TShape().get(), bare.Orientation()}];
    if (image.IsNull()) image = bare.ShapeType() == type_ ? change_(bare) : rebuilt(bare);
    return image == bare ? shape : image.Moved(shape.Location(), false);
  }

 private:
  TopoDS_Shape rebuilt(const TopoDS_Shape& holder) {
    std::vector<TopoDS_Shape> children;
    bool differs = false;
    for (TopoDS_Iterator child(holder); child.More(); child.Next()) {
      children.push_back(of(child.Value()));
      differs = differs || children.back() != child.Value();
    }
    if (!differs) return holder;
    if (holder.ShapeType() < TopAbs_SOLID) return compoundOf(children);
    TopoDS_Shape copy = holder.EmptyCopied().Oriented(TopAbs_FORWARD);
    for (const TopoDS_Shape& child : children) BRep_Builder().Add(copy, child);
    copy.Closed(holder.Closed());
    return copy;
  }

  TopAbs_ShapeEnum type_;
  const std::function<TopoDS_Shape(const TopoDS_Shape&)>& change_;
  std::map<std::pair<const TopoDS_TShape*, TopAbs_Orientation>, TopoDS_Shape> images_;
};

}  // namespace

TopoDS_Shape withPiecesReplaced(const TopoDS_Shape& shape, TopAbs_ShapeEnum type,
                                const std::function<TopoDS_Shape(const TopoDS_Shape&)>& change) {
  return Replacement(type, change).of(shape);
}

std::string nameFaces(const std::vector<TopoDS_Shape>& faces, const TopoDS_Shape& shape) {
  std::set<const TopoDS_TShape*> wanted;
  for (const TopoDS_Shape& face : faces) wanted.insert(face.TShape().get());
  const TopTools_IndexedMapOfShape all = query::subShapes(shape, TopAbs_FACE);
  std::vector<int> numbers;
  for (int number = 1; number <= all.Extent(); ++number) {
    if (wanted.count(all(number).TShape().get()) > 0) numbers.push_back(number);
  }
  if (numbers.empty()) return "some faces";
  const std::size_t more = numbers.size() - std::min(numbers.size(), kMostFacesNamed);
  numbers.resize(numbers.size() - more);
  return fmt::format("{} {}{}", numbers.size() == 1 ? "face" : "faces", fmt::join(numbers, ","),
                     more > 0 ? fmt::format(" and {} more", more) : "");
}

}  // namespace scallop::exchange
