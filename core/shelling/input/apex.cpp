#include "core/shelling/input/apex.h"

#include <optional>
#include <utility>

#include "core/geometry/free_form.h"
#include "core/shelling/numbers/input.h"
#include "core/shelling/numbers/tolerances.h"

namespace scallop {

using namespace shelling::numbers::apex;

namespace {

struct Apex {
  int axis = 0;      // the parameter that is fixed there,
  double value = 0;  // at this
  double range = 0;  // of that parameter, signed towards the face, over which it is rounded
  Vec3 point, normal;
};

// Near the apex, heights above its mean tangent plane are scaled by a factor that rises smoothly from 0.
class Rounded final : public FreeForm {
 public:
  Rounded(std::shared_ptr<const FreeForm> base, const Apex& apex) : base_(std::move(base)), apex_(apex) {
    setNaturalBox(base_->naturalBox(), {base_->period().x > 0, base_->period().y > 0});
  }

  SurfaceJet jet(Vec2 uv) const override {
    SurfaceJet jet = base_->jet(uv);
    const double left = 1 - (uv[apex_.axis] - apex_.value) / apex_.range;
    if (left <= 0) return jet;
    const double share = left * left * left, rate = -3 * left * left / apex_.range,
                 bend = 6 * left / (apex_.range * apex_.range);
    Vec3 &out = apex_.axis == 0 ? jet.du : jet.dv, &outOut = apex_.axis == 0 ? jet.duu : jet.dvv;
    Vec3 &round = apex_.axis == 0 ? jet.dv : jet.du, &roundRound = apex_.axis == 0 ? jet.dvv : jet.duu;
    const auto drop = [&](const Vec3& step) { return apex_.normal * -dot(step, apex_.normal); };
    const Vec3 toPlane = drop(jet.point - apex_.point);
    outOut += drop(outOut) * share + drop(out) * (2 * rate) + toPlane * bend;
    jet.duv += drop(jet.duv) * share + drop(round) * rate;
    roundRound += drop(roundRound) * share;
    out += drop(out) * share + toPlane * rate;
    round += drop(round) * share;
    jet.point += toPlane * share;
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

std::optional<Apex> apexOf(const FreeForm& surface, const Box2& used, int axis, bool high, double thickness) {
  Apex apex{axis, high ? surface.limits().high[axis] : surface.limits().low[axis], 0, {}, {}};
  if (!(std::abs(apex.value - (high ? used.high : used.low)[axis]) < kReachShare * used.size()[axis]))
    return std::nullopt;
  std::vector<Vec3> normals;
  std::vector<double> speeds;
  Box3 points;
  for (int i = 0; i < kSamples; ++i) {
    Vec2 uv = used.at((i + 0.5) / kSamples, (i + 0.5) / kSamples);
    uv[axis] = apex.value;
    const SurfaceJet jet = surface.firstJet(uv);
    points.add(jet.point);
    speeds.push_back(norm(axis == 0 ? jet.du : jet.dv));
    normals.push_back(surface.at(uv).normal);
    apex.normal += normals.back();
  }
  apex.point = points.centre();
  apex.normal = unit(apex.normal);
  double steepest = 0;
  for (int i = 0; i < kSamples; ++i) {
    const double lean = angleBetween(normals[i], apex.normal);
    steepest = std::max(steepest, lean);
    apex.range = std::max(apex.range, kWidthInLeans * lean * thickness / speeds[i]);
  }
  if (!(steepest > kLeastLean && steepest < shelling::kTangentTurn) || norm(points.size()) > kWidestPoint * thickness ||
      !(apex.range < used.size()[axis] / 2))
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
