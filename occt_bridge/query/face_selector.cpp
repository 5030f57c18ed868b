#include "occt_bridge/query/face_selector.h"

#include <fmt/core.h>
#include <scallop/faces.h>

#include <TopoDS.hxx>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <set>

#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/numbers.h"

namespace scallop::query {
namespace {

// A point read off a screen is rounded, so it may be this far from its face.
constexpr double kReachOfSize = 1e-3;

using Point = std::array<double, 3>;

std::optional<int> parseInteger(std::string_view text) {
  int value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

class Selection {
 public:
  Selection(TopoDS_Shape shape, std::string_view selector, const TopoDS_Shape& within)
      : shape_(std::move(shape)), within_(within.IsNull() ? shape_ : within), selector_(selector) {}

  std::vector<int> faces() {
    std::set<int> numbers;
    while (position_ <= selector_.size()) {
      for (const int number : facesOfItem(nextField())) numbers.insert(number);
    }
    return {numbers.begin(), numbers.end()};
  }

 private:
  std::string_view nextField() {
    if (position_ > selector_.size()) return {};
    std::string_view field = selector_.substr(position_, selector_.find(',', position_) - position_);
    position_ += field.size() + 1;
    while (!field.empty() && field.front() == ' ') field.remove_prefix(1);
    while (!field.empty() && field.back() == ' ') field.remove_suffix(1);
    return field;
  }

  std::vector<int> facesOfItem(std::string_view item) {
    if (item.empty()) refuseSyntax();
    if (item == "all") return inShape(range(1, count(within_, TopAbs_FACE)));
    if (item[0] == '@') return faceAt(pointFrom(item));
    if (item[0] == '+' || item[0] == '-') return facesLooking(item);
    const std::size_t dash = item.find('-');
    const auto first = parseInteger(item.substr(0, dash));
    const auto last = dash == std::string_view::npos ? first : parseInteger(item.substr(dash + 1));
    if (!first || !last || *last < *first) refuseSyntax();
    return range(*first, *last);
  }

  std::vector<int> inShape(std::vector<int> numbersWithin) const {
    const auto all = subShapes(shape_, TopAbs_FACE), some = subShapes(within_, TopAbs_FACE);
    for (int& number : numbersWithin) number = all.FindIndex(some(number));
    return numbersWithin;
  }

  // "@10,5,0,3" may be meant as @10.5,0,3.
  Point pointFrom(std::string_view first) {
    const Point point{coordinate(first.substr(1)), coordinate(nextField()), coordinate(nextField())};
    const std::size_t end = position_;
    const std::string_view next = nextField();
    position_ = end;
    if (parseInteger(next) && selector_.find('.') == std::string_view::npos) {
      refuse("may hold a decimal comma; write a decimal point, or put face numbers before the point");
    }
    return point;
  }

  double coordinate(std::string_view text) const {
    const auto length = parseLength(text);
    if (!length) refuseSyntax();
    return *length;
  }

  std::vector<int> range(int first, int last) const {
    const int count = query::count(shape_, TopAbs_FACE);
    if (count == 0) refuse("matches no face: the part has none");
    if (first < 1 || last > count) {
      refuse(fmt::format("matches no face at {}: the faces are numbered 1 to {}", first < 1 ? first : last, count));
    }
    std::vector<int> numbers(last - first + 1);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
  }

  std::vector<int> faceAt(const Point& point) const {
    const double reach = kReachOfSize * size(shape_);
    std::vector<int> numbers = inShape(nearestFaces(within_, gp_Pnt(point[0], point[1], point[2]), reach));
    if (numbers.empty()) refuse(fmt::format("matches no face: none is within {:.3g} mm", reach), {}, point);
    if (numbers.size() > 1) refuse("is where faces meet; give a point inside one of them", numbers, point);
    return numbers;
  }

  std::vector<int> facesLooking(std::string_view item) const {
    const std::size_t letter = item.size() == 2 ? std::string_view("xyzXYZ").find(item[1]) : std::string_view::npos;
    if (letter == std::string_view::npos) refuseSyntax();
    gp_XYZ direction;
    direction.SetCoord(static_cast<int>(letter % 3) + 1, item[0] == '+' ? 1 : -1);
    std::vector<int> numbers = inShape(outermostFlatFaces(within_, direction));
    if (numbers.empty()) refuse(fmt::format("matches no face: no flat face looks along {}", item));
    return numbers;
  }

  [[noreturn]] void refuseSyntax() const { refuse("is not understood; write 3, 3,7-9, @10,0,5.5, +z or all"); }

  [[noreturn]] void refuse(const std::string& cause, std::vector<int> faces = {},
                           std::optional<Point> point = std::nullopt) const {
    throw FailureError(Failure{FailureCode::invalidArgument, fmt::format("the selector '{}' {}", selector_, cause),
                               std::move(faces), point});
  }

  TopoDS_Shape shape_, within_;
  std::string_view selector_;
  std::size_t position_ = 0;
};

}  // namespace

std::vector<int> selectFaces(const TopoDS_Shape& shape, std::string_view selector, const TopoDS_Shape& within) {
  return Selection(shape, selector, within).faces();
}

}  // namespace scallop::query

scallop::FaceSelection scallop::selectFaces(const TopoDS_Shape& shape, const std::string& selector) {
  return resultOf([&] {
    FaceSelection selection{std::nullopt, {}, query::selectFaces(shape, selector)};
    const TopTools_IndexedMapOfShape all = query::subShapes(shape, TopAbs_FACE);
    for (const int number : selection.numbers) selection.faces.push_back(TopoDS::Face(all(number)));
    return selection;
  });
}
