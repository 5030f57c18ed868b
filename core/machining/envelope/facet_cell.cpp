#include "core/machining/envelope/facet_cell.h"

namespace scallop {
namespace {

constexpr double kUpright = 1e-6;  // the height of a unit normal

// The area between `low` and `high` that is under a ramp from height `from` to height `to`, for each unit of width.
double meanUnderRamp(double from, double to, double low, double high) {
  if (from == to) return std::clamp(from, low, high) - low;
  const auto integral = [&](double height) {
    const double inside = std::clamp(height, low, high) - low;
    return inside * inside / 2 + (high - low) * std::max(0.0, height - high);
  };
  return (integral(to) - integral(from)) / (to - from);
}

}  // namespace

FacetCell::FacetCell(const Triangle& triangle) {
  std::array<Vec3, 3> corners{triangle.a, triangle.b, triangle.c};
  const std::array<double, 3> sides{distance(triangle.a, triangle.b), distance(triangle.b, triangle.c),
                                    distance(triangle.c, triangle.a)};
  const auto longest = std::max_element(sides.begin(), sides.end());
  std::rotate(corners.begin(), corners.begin() + (longest - sides.begin()), corners.end());
  origin_ = corners[0];
  length_ = *longest;
  along_ = unit(corners[1] - origin_);
  const Vec3 rise = across(corners[2] - origin_, along_);
  across_ = unit(rise);
  apex_ = {std::clamp(dot(corners[2] - origin_, along_), 0.0, length_), norm(rise)};
  box_ = {{0, 0}, {length_, apex_.y}};
}

Vec3 FacetCell::centre() const { return origin_ + along_ * box_.centre().x + across_ * box_.centre().y; }

double FacetCell::area() const {
  const double peak = std::clamp(apex_.x, box_.low.x, box_.high.x);
  const auto under = [&](double from, double to, double foot) {
    if (to <= from) return 0.0;
    const double slope = apex_.y / (apex_.x - foot);
    return (to - from) * meanUnderRamp((from - foot) * slope, (to - foot) * slope, box_.low.y, box_.high.y);
  };
  return under(box_.low.x, peak, 0) + under(peak, box_.high.x, length_);
}

std::array<FacetCell, 2> FacetCell::halves() const {
  std::array<FacetCell, 2> parts{*this, *this};
  const int axis = box_.size().x >= box_.size().y ? 0 : 1;
  parts[0].box_.high[axis] = parts[1].box_.low[axis] = box_.centre()[axis];
  for (FacetCell& part : parts) part.tighten();
  return parts;
}

// The box's whole bottom and a point of its top are then on the triangle, and so its centre is too.
void FacetCell::tighten() {
  if (apex_.y == 0) return;
  const double share = box_.low.y / apex_.y;
  box_.low.x = std::max(box_.low.x, apex_.x * share);
  box_.high.x = std::min(box_.high.x, lerp(length_, apex_.x, share));
  if (box_.high.x < apex_.x) box_.high.y = std::min(box_.high.y, apex_.y * box_.high.x / apex_.x);
  if (box_.low.x > apex_.x) box_.high.y = std::min(box_.high.y, apex_.y * (length_ - box_.low.x) / (length_ - apex_.x));
}

Vec3 upwardNormal(const Triangle& triangle) {
  const Vec3 normal = unit(triangle.areaVector());
  return normal.z < -kUpright ? -normal : normal;
}

}  // namespace scallop
