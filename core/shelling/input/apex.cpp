#include "core/shelling/input/apex.h"

#include <optional>
#include <utility>

#include "core/geometry/free_form.h"
#include "core/shelling/numbers/input.h"

namespace scallop {

using namespace shelling::numbers::apex;

namespace {

struct Apex {
  int axis = 0;      // the parameter that is fixed there,
  double value = 0;  // at this
  double range = 0;  // of that parameter, signed towards the face, over which it is rounded
  Vec3 normal;

  Vec2 placeOf(double round) const { return axis == 0 ? Vec2{value, round} : Vec2{round, value}; }
  const Vec3& velocityIn(const SurfaceJet& jet) const { return axis == 0 ? jet.du : jet.dv; }
};

// Each line from the apex is bent until it leaves in the tangent plane.
class Rounded final : public FreeForm {
 public:
  Rounded(std::shared_ptr<const FreeForm> base, const Apex& apex) : base_(std::move(base)), apex_(apex) {
    setNaturalBox(base_->naturalBox(), {base_->period().x > 0, base_->period().y > 0});
  }

  SurfaceJet jet(Vec2 uv) const override {
    SurfaceJet jet = base_->jet(uv);
    const int axis = apex_.axis;
    const double x = (uv[axis] - apex_.value) / apex_.range, left = 1 - x;
    if (left <= 0) return jet;
    const double step = kDifferenceShare * naturalBox().size()[1 - axis];
    const SurfaceJet start = base_->jet(apex_.placeOf(uv[1 - axis])),
                     next = base_->jet(apex_.placeOf(uv[1 - axis] + step));
    const auto drop = [&](const Vec3& velocity) { return apex_.normal * -dot(velocity, apex_.normal); };
    const Vec3 slope = drop(apex_.velocityIn(start)), slopeRate = drop(start.duv),
               slopeBend = drop(next.duv - start.duv) / step;
    const double hump = apex_.range * x * left * left * left, humpRate = left * left * (1 - 4 * x),
                 humpBend = left * (12 * x - 6) / apex_.range;
    jet.point += slope * hump;
    (axis == 0 ? jet.du : jet.dv) += slope * humpRate;
    (axis == 0 ? jet.dv : jet.du) += slopeRate * hump;
    (axis == 0 ? jet.duu : jet.dvv) += slope * humpBend;
    (axis == 0 ? jet.dvv : jet.duu) += slopeBend * hump;
    jet.duv += slopeRate * humpRate;
    return jet;
  }

  std::vector<double> breaks(int axis) const override {
    std::vector<double> breaks = base_->breaks(axis);
    if (axis == apex_.axis) breaks.push_back(apex_.value + apex_.range);
    return breaks;
  }

 private:
  std::shared_ptr<const FreeForm> base_;
  Apex apex_;
};

// One way out of the apex.
struct Ruling {
  Vec3 velocity, normal;
};

// The borders of a fan lie in the faces beside it, and so tell its plane best.
Vec3 normalOf(const std::vector<Ruling>& lines) {
  Vec3 mean;
  for (const Ruling& line : lines) mean += line.normal;
  const Vec3 ofBorders = cross(unit(lines.front().velocity), unit(lines.back().velocity));
  return norm(ofBorders) > kLeastFanSine ? unit(ofBorders) * std::copysign(1.0, dot(ofBorders, mean)) : unit(mean);
}

// How far from the apex, in the parameter that leaves it, the rounding must reach to bend more gently than the wall.
double rangeFor(const std::vector<Ruling>& lines, const Vec3& normal, double thickness) {
  double bend = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Ruling &line = lines[i], &before = lines[i > 0 ? i - 1 : 1];
    bend = std::max({bend, 6 * std::abs(dot(line.velocity, normal)) / squaredNorm(line.velocity),
                     3 * distance(line.normal, before.normal) / distance(line.velocity, before.velocity)});
  }
  return kRadiusInWalls * thickness * bend;
}

std::optional<Apex> apexOf(const FreeForm& surface, const Box2& used, int axis, bool high, double thickness) {
  Apex apex{axis, high ? surface.limits().high[axis] : surface.limits().low[axis], 0, {}};
  if (!(std::abs(apex.value - (high ? used.high : used.low)[axis]) < kReachShare * used.size()[axis]))
    return std::nullopt;
  std::vector<Ruling> lines;
  Box3 points;
  for (int i = 0; i <= kSamples; ++i) {
    const Vec2 uv = apex.placeOf(lerp(used.low[1 - axis], used.high[1 - axis], 1.0 * i / kSamples));
    const SurfaceJet jet = surface.firstJet(uv);
    points.add(jet.point);
    lines.push_back({apex.velocityIn(jet), surface.at(uv).normal});
  }
  apex.normal = normalOf(lines);
  double lean = 0, slope = 0;
  for (const Ruling& line : lines) {
    lean = std::max(lean, angleBetween(line.normal, apex.normal));
    slope = std::max(slope, std::abs(dot(line.velocity, apex.normal)));
  }
  const double wanted = rangeFor(lines, apex.normal, thickness);
  apex.range = std::min({wanted, used.size()[axis] / 2, kGreatestMove * thickness / (kHighestHump * slope)});
  if (!(lean > kLeastLean && lean < kGreatestLean) || norm(points.size()) > kWidestPoint * thickness ||
      !(kRadiusInWalls * apex.range > wanted))
    return std::nullopt;
  if (high) apex.range = -apex.range;
  return apex;
}

}  // namespace

SurfacePtr roundedAtApex(const SurfacePtr& surface, const Box2& used, double thickness) {
  auto rounded = std::dynamic_pointer_cast<const FreeForm>(surface);
  if (!rounded) return nullptr;
  for (const int axis : {0, 1})
    for (const bool high : {false, true})
      if (const std::optional<Apex> apex = apexOf(*rounded, used, axis, high, thickness))
        rounded = std::make_shared<Rounded>(rounded, *apex);
  return rounded == surface ? nullptr : rounded;
}

}  // namespace scallop
