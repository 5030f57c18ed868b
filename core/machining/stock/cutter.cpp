#include "core/machining/stock/cutter.h"

#include <utility>

#include "core/machining/toolpath/tolerances.h"

namespace scallop::stock {
namespace {

constexpr double kDrillPoint = 118 * kDegree;
constexpr double kLongestSweep = kPi / 2;
// Each leaves two thirds of the stretch in which the lowest place is sought.
constexpr int kNarrowings = 24;

}  // namespace

Cutter Cutter::of(const Tool& tool) {
  const double radius = tool.diameter / 2;
  switch (tool.shape) {
    case ToolShape::ball:
      return {radius, radius};
    case ToolShape::bull:
      return {radius, tool.cornerRadius};
    case ToolShape::drill:
      return {radius, 0, 1 / std::tan(kDrillPoint / 2)};
    default:
      return {radius};
  }
}

Cutter Cutter::shrunk(double by) const {
  const double smaller = std::max(0.0, radius - by);
  return {smaller, corner > 0 ? std::clamp(corner - by, 0.0, smaller) : 0, cone, lift + by * std::hypot(1, cone)};
}

std::vector<Step> stepsOf(const Vec3& from, const toolpath::Segment& segment, double longest, double deviation) {
  const double length = segment.length(from), turn = std::abs(segment.sweep);
  const bool isLevelArc = segment.isArc() && segment.plane == ArcPlane::xy && segment.to.z == from.z;
  const double forTurn = isLevelArc ? turn / kLongestSweep : turn * std::sqrt(segment.radius() / (8 * deviation));
  const int count = static_cast<int>(std::ceil(std::max({1.0, length / longest, forTurn})));
  std::vector<Step> steps;
  steps.reserve(count);
  for (int i = 0; i < count; ++i) {
    toolpath::Segment part = segment.part(from, 1.0 * i / count, 1.0 * (i + 1) / count);
    if (!isLevelArc) part.sweep = 0;
    steps.push_back({i == 0 ? from : steps.back().segment.to, part, length / count});
  }
  return steps;
}

Swath::Swath(const Cutter& cutter, const Step& step)
    : cutter_(cutter),
      from_(flat(step.from)),
      to_(flat(step.segment.to)),
      length_(distance(from_, to_)),
      startHeight_(step.lowest()),
      lowest_(step.lowest() + cutter.lift) {
  double bulge = 0;
  if (length_ <= toolpath::kSamePoint) {
    length_ = 0;
  } else if (step.segment.isArc()) {
    if (step.segment.sweep < 0) std::swap(from_, to_);
    centre_ = flat(step.segment.centre);
    arcRadius_ = step.segment.radius();
    bulge = arcRadius_ * (1 - std::cos(step.segment.sweep / 2));
  } else {
    direction_ = (to_ - from_) / length_;
    if (const double climb = step.segment.to.z - step.from.z; std::abs(climb) > toolpath::kSamePoint) {
      startHeight_ = step.from.z;
      slope_ = climb / length_;
      sine_ = climb / std::hypot(climb, length_);
    }
  }
  box_.add(from_);
  box_.add(to_);
  box_ = box_.grown(cutter.radius + bulge);
}

// The height over `p` is convex along the move, so it has one lowest place.
double Swath::heightOnSlope(Vec2 p, double spread) const {
  const double along = dot(p - from_, direction_), aside = cross(direction_, p - from_);
  const double reach = cutter_.radius - spread, half2 = reach * reach - aside * aside;
  if (half2 < 0) return kInfinity;
  const double half = std::sqrt(half2);
  double first = std::max(0.0, along - half), last = std::min(length_, along + half);
  if (first > last) return kInfinity;
  if (cutter_.isFlat()) return startHeight_ + slope_ * (slope_ > 0 ? first : last) + cutter_.lift;
  const auto heightFrom = [&](double place) {
    return startHeight_ + slope_ * place + cutter_.rise(norm(Vec2{place - along, aside}) + spread);
  };
  if (cutter_.isBall()) return heightFrom(std::clamp(along - sine_ * half, first, last));
  for (int i = 0; i < kNarrowings; ++i) {
    const double third = (last - first) / 3;
    heightFrom(first + third) < heightFrom(last - third) ? last -= third : first += third;
  }
  return heightFrom((first + last) / 2);
}

}  // namespace scallop::stock
