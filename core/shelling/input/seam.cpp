#include "core/shelling/input/seam.h"

#include "core/geometry/free_form.h"
#include "core/shelling/numbers/input.h"
#include "core/shelling/numbers/tolerances.h"

namespace scallop {

using namespace shelling::numbers::seam;

namespace {

// The two borders of a surface at one place along them.
struct Borders {
  Borders(const FreeForm& surface, const Box2& used, int axis, double along) {
    for (const int side : {0, 1}) {
      Vec2 uv{along, along};
      uv[axis] = side == 0 ? used.low[axis] : used.high[axis];
      const SurfaceJet jet = surface.firstJet(uv);
      points[side] = jet.point;
      speeds[side] = axis == 0 ? jet.du : jet.dv;
      normals[side] = unit(cross(jet.du, jet.dv));
    }
  }

  std::array<Vec3, 2> points, speeds, normals;
};

class Closed final : public FreeForm {
 public:
  Closed(std::shared_ptr<const FreeForm> base, const Box2& used, int axis, double range)
      : base_(std::move(base)), used_(used), axis_(axis), range_(range) {
    setNaturalBox(used, {axis == 0, axis == 1});
  }

  SurfaceJet jet(Vec2 uv) const override {
    uv[axis_] = wrapNear(uv[axis_], used_.centre()[axis_], used_.size()[axis_]);
    SurfaceJet jet = base_->jet(uv);
    const int side = uv[axis_] < used_.centre()[axis_] ? 0 : 1;
    const double s = uv[axis_] - (side == 0 ? used_.low : used_.high)[axis_], way = side == 0 ? 1 : -1;
    const double x = way * s / range_;
    if (x >= 1) return jet;
    // Each side is bent until it leaves the middle of the gap, square to the mean of the two normals.
    const Borders borders(*base_, used_, axis_, uv[1 - axis_]);
    const Vec3 normal = unit(borders.normals[0] + borders.normals[1]);
    const Vec3 slope = normal * -dot(borders.speeds[side], normal),
               move = (borders.points[1 - side] - borders.points[side]) / 2;
    jet.point += (slope * s + move * (1 + 2 * x)) * ((1 - x) * (1 - x));
    (axis_ == 0 ? jet.du : jet.dv) += (slope * (1 - 3 * x) - move * (6 * x * way / range_)) * (1 - x);
    (axis_ == 0 ? jet.duu : jet.dvv) += (slope * (way * (6 * x - 4)) + move * ((12 * x - 6) / range_)) / range_;
    return jet;
  }

  std::vector<double> breaks(int axis) const override {
    std::vector<double> breaks = base_->breaks(axis);
    if (axis == axis_) breaks.insert(breaks.end(), {used_.low[axis] + range_, used_.high[axis] - range_});
    return breaks;
  }

 private:
  std::shared_ptr<const FreeForm> base_;
  Box2 used_;
  int axis_;
  double range_;
};

}  // namespace

SurfacePtr closedOverKink(const SurfacePtr& surface, const Box2& used, double width) {
  const auto base = std::dynamic_pointer_cast<const FreeForm>(surface);
  if (!base || norm(base->period()) > 0) return nullptr;
  for (const int axis : {0, 1}) {
    bool closes = true;
    double fastest = 0;
    for (int i = 1; i < kSamples && closes; ++i) {
      const Borders borders(*base, used, axis, lerp(used.low[1 - axis], used.high[1 - axis], 1.0 * i / kSamples));
      const Vec3 gap = borders.points[1] - borders.points[0];
      closes = norm(gap) < kGreatestGap * width && std::abs(dot(gap, borders.normals[0])) < kGreatestStep * width &&
               angleBetween(borders.normals[0], borders.normals[1]) < shelling::kTangentTurn;
      fastest = std::max({fastest, norm(borders.speeds[0]), norm(borders.speeds[1])});
    }
    if (closes && width < fastest * used.size()[axis] / 2)
      return std::make_shared<Closed>(base, used, axis, width / fastest);
  }
  return nullptr;
}

}  // namespace scallop
