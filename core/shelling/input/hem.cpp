#include "core/shelling/input/hem.h"

#include <utility>

#include "core/geometry/free_form.h"
#include "core/shelling/numbers/input.h"

namespace scallop {

using namespace shelling::numbers::hem;

namespace {

class Hemmed final : public FreeForm {
 public:
  Hemmed(std::shared_ptr<const FreeForm> base, const Box2& healthy, const Box2& used)
      : base_(std::move(base)), healthy_(healthy) {
    setNaturalBox(used, {false, false});
  }

  SurfaceJet jet(Vec2 uv) const override {
    const Vec2 inside = healthy_.clamp(uv), past = uv - inside;
    SurfaceJet jet = base_->jet(inside);
    jet.point += jet.du * past.x + jet.dv * past.y + jet.duv * (past.x * past.y);
    jet.du += jet.duv * past.y;
    jet.dv += jet.duv * past.x;
    if (past.x != 0) jet.duu = {};
    if (past.y != 0) jet.dvv = {};
    return jet;
  }

  std::vector<double> breaks(int axis) const override { return base_->breaks(axis); }

 private:
  std::shared_ptr<const FreeForm> base_;
  Box2 healthy_;
};

// The least speed along `axis`, `inset` of the way in from a border, as a share of the mean speed. Only the stretches
// of the border that the face reaches count.
double slowestAt(const FreeForm& surface, const Region& face, int axis, bool high, double inset) {
  const Box2& used = face.box();
  double slowest = kInfinity;
  for (int i = 1; i < kSamples; ++i) {
    const auto uvAt = [&](double share) {
      Vec2 uv = used.at(1.0 * i / kSamples, 1.0 * i / kSamples);
      uv[axis] = lerp(used.low[axis], used.high[axis], high ? 1 - share : share);
      return uv;
    };
    if (!face.contains(uvAt(kInsetStep))) continue;
    const auto at = [&](double share) { return surface.jet(uvAt(share)); };
    const Vec3 mean = (at(kMeanShare).point - at(0).point) / (kMeanShare * used.size()[axis] * (high ? -1 : 1));
    slowest = std::min(slowest, dot(axis == 0 ? at(inset).du : at(inset).dv, mean) / squaredNorm(mean));
  }
  return slowest;
}

}  // namespace

SurfacePtr hemmed(const SurfacePtr& surface, const Region& face) {
  const Box2& used = face.box();
  const auto base = std::dynamic_pointer_cast<const FreeForm>(surface);
  if (!base || norm(base->period()) > 0) return nullptr;
  Box2 healthy{{-kInfinity, -kInfinity}, {kInfinity, kInfinity}};
  bool faulty = false;
  for (const int axis : {0, 1})
    for (const bool high : {false, true}) {
      const double border = high ? used.high[axis] : used.low[axis],
                   limit = high ? base->limits().high[axis] : base->limits().low[axis];
      const bool isPole = std::abs(border - limit) < kPoleShare * used.size()[axis];
      if (isPole || !(slowestAt(*base, face, axis, high, 0) < kStalled)) continue;
      for (int step = 1; step <= kMostInsets; ++step) {
        const double inset = kInsetStep * step;
        if (slowestAt(*base, face, axis, high, inset) < kHealthy) continue;
        (high ? healthy.high : healthy.low)[axis] = border + (high ? -inset : inset) * used.size()[axis];
        faulty = true;
        break;
      }
    }
  return faulty ? std::make_shared<Hemmed>(base, healthy, used) : nullptr;
}

}  // namespace scallop
