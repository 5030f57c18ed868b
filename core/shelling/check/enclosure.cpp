#include "core/shelling/check/enclosure.h"

#include "core/geometry/analytic.h"
#include "core/shelling/numbers/check.h"
#include "core/support/indices.h"

namespace scallop {

using namespace shelling::numbers::enclosure;

namespace {

// Parallel lines, one through each point, sorted into the cells of a grid across them.
class Lines {
 public:
  Lines(const std::vector<Vec3>& points, const Vec3& direction)
      : frame_(Frame::along(points.front(), unit(direction))),
        side_(static_cast<int>(std::sqrt(kCellsPerPoint * points.size()))),
        starts_(side_ * side_ + 1),
        lines_(points.size()) {
    for (const Vec3& p : points) box_.add(flat(seen(p)));
    for (const int axis : {0, 1}) cellsPerUnit_[axis] = box_.size()[axis] > 0 ? side_ / box_.size()[axis] : 0;
    const auto cellOf = [&](const Vec3& p) { return stepOf(p.y, 1) * side_ + stepOf(p.x, 0); };
    for (const Vec3& p : points) ++starts_[cellOf(seen(p))];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (int i = 0; i < countOf(points); ++i) lines_[--starts_[cellOf(seen(points[i]))]] = {seen(points[i]), i};
  }

  // For each point, whether an odd number of triangles lie ahead of it, and behind it.
  std::vector<std::array<bool, 2>> parities(const MeshPieces& mesh) const {
    std::vector<std::array<bool, 2>> odd(lines_.size());
    for (const std::vector<Triangle>* piece : mesh)
      for (const Triangle& triangle : *piece) pierceAll({seen(triangle.a), seen(triangle.b), seen(triangle.c)}, odd);
    return odd;
  }

 private:
  struct Line {
    Vec3 point;
    int index = 0;
  };

  Vec3 seen(const Vec3& p) const {
    const Vec3 arm = p - frame_.origin;
    return {dot(arm, frame_.x), dot(arm, frame_.y), dot(arm, frame_.z)};
  }

  int stepOf(double value, int axis) const {
    return static_cast<int>(std::clamp((value - box_.low[axis]) * cellsPerUnit_[axis], 0.0, side_ - 1.0));
  }

  // A long, slanting triangle covers little of its box.
  std::pair<double, double> spanIn(int row, const std::array<Vec3, 3>& corners) const {
    const double low = box_.low.y + box_.size().y * (row - kRowOverlap) / side_,
                 high = low + box_.size().y * (1 + 2 * kRowOverlap) / side_;
    double left = kInfinity, right = -kInfinity;
    for (int i = 0; i < 3; ++i) {
      const Vec3 &a = corners[i], &b = corners[(i + 1) % 3];
      if (a.y == b.y || std::max(a.y, b.y) < low || std::min(a.y, b.y) > high) continue;
      const double slope = (b.x - a.x) / (b.y - a.y);
      for (const double y : {a.y, b.y}) {
        const double x = a.x + (std::clamp(y, low, high) - a.y) * slope;
        left = std::min(left, x);
        right = std::max(right, x);
      }
    }
    return {left, right};
  }

  void pierceAll(const std::array<Vec3, 3>& corners, std::vector<std::array<bool, 2>>& odd) const {
    const Box3 box = Triangle{corners[0], corners[1], corners[2]}.box();
    const int first = stepOf(box.low.y, 1), last = stepOf(box.high.y, 1);
    for (int row = first; row <= last; ++row) {
      const auto [left, right] = last - first < kFewRows ? std::pair(box.low.x, box.high.x) : spanIn(row, corners);
      if (left > right) continue;
      const int end = starts_[row * side_ + stepOf(right, 0) + 1];
      for (int i = starts_[row * side_ + stepOf(left, 0)]; i < end; ++i) pierce(lines_[i], corners, odd);
    }
  }

  static void pierce(const Line& line, const std::array<Vec3, 3>& corners, std::vector<std::array<bool, 2>>& odd) {
    const Vec3 a = corners[0] - line.point, b = corners[1] - line.point, c = corners[2] - line.point;
    const Vec3 weights{cross(flat(b), flat(c)), cross(flat(c), flat(a)), cross(flat(a), flat(b))};
    if (!(weights.x * weights.y > 0 && weights.y * weights.z > 0)) return;
    bool& parity = odd[line.index][dot(weights, {a.z, b.z, c.z}) * weights.x > 0 ? 0 : 1];
    parity = !parity;
  }

  Frame frame_;
  int side_;
  Box2 box_;
  Vec2 cellsPerUnit_;
  std::vector<int> starts_;  // of each cell's lines
  std::vector<Line> lines_;
};

}  // namespace

std::vector<bool> enclosedBy(const MeshPieces& mesh, const std::vector<Vec3>& points) {
  if (points.empty()) return {};
  std::vector<bool> inside;
  std::vector<int> tied;
  std::vector<Vec3> tiedPoints;
  for (const auto& [ahead, behind] : Lines(points, kRayDirection).parities(mesh)) {
    if (ahead != behind) {
      tied.push_back(countOf(inside));
      tiedPoints.push_back(points[inside.size()]);
    }
    inside.push_back(ahead);
  }
  if (tied.empty()) return inside;
  const std::vector<std::array<bool, 2>> casting = Lines(tiedPoints, kCastingDirection).parities(mesh);
  for (int i = 0; i < countOf(tied); ++i) inside[tied[i]] = casting[i][0];
  return inside;
}

}  // namespace scallop
