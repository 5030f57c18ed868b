#include "core/surface_analysis/gauss_map/picture.h"

#include <fmt/core.h>

#include "core/support/picture/svg.h"
#include "core/surface_analysis/gauss_map/complement.h"
#include "core/surface_analysis/gauss_map/tolerances.h"

namespace scallop::gauss {
namespace {

constexpr int kMostGaps = 200;
constexpr int kMarkedGaps = 9;
constexpr int kCircleSides = 180;
// Wide gaps are shown this far from the origin, or twice as far as the best circle reaches.
constexpr double kLeastViewRadius = 4;
constexpr double kPanel = 440, kMargin = 20, kLine = 22;

constexpr const char* kMapColour = "#b9cbe0";
constexpr const char* kCurveColour = "#2b5c8f";
constexpr const char* kAxisColour = "#2e8b57";
constexpr const char* kBestColour = "#c0392b";
constexpr const char* kGuideColour = "#777777";

SphereCurve circleAbout(const Vec3& centre, double angle) {
  const Frame frame = Frame::along({}, centre);
  SphereCurve circle;
  for (int i = 0; i <= kCircleSides; ++i) {
    const double turn = 2 * kPi * i / kCircleSides;
    circle.push_back(centre * std::cos(angle) +
                     (frame.x * std::cos(turn) + frame.y * std::sin(turn)) * std::sin(angle));
  }
  return circle;
}

// The stretches of the curves that `shown` accepts, as `place` draws them.
template <class Shown, class Place>
Svg::Lines linesOf(const std::vector<SphereCurve>& curves, Shown shown, Place place) {
  Svg::Lines lines;
  for (const SphereCurve& curve : curves) {
    bool drawing = false;
    for (const Vec3& point : curve) {
      if (shown(point) && !drawing) lines.emplace_back();
      drawing = shown(point);
      if (drawing) lines.back().push_back(place(point));
    }
  }
  return lines;
}

class Picture {
 public:
  explicit Picture(const GaussMap& map)
      : gaps_(bestDirections(map, kMostGaps).gaps),
        projection_(poleFor(map)),
        complement_(gaps_.empty() ? std::vector<Polygon>() : projectedComplement(map, gaps_, projection_)),
        curves_(map.curves()) {
    for (const SphereCurve& curve : map.curves()) {
      for (Vec3& normal : curves_.emplace_back(curve)) normal = -normal;
    }
    if (!gaps_.empty()) bestNormal_ = gaps_.front().centre;
    gaps_.resize(std::min<size_t>(gaps_.size(), kMarkedGaps));
    // The southern one of each pair has the smaller image.
    for (Gap& gap : gaps_) gap.centre = dot(gap.centre, projection_.pole()) > 0 ? -gap.centre : gap.centre;
  }

  std::string text() {
    drawSphere();
    drawProjection();
    const Vec3& pole = projection_.pole();
    const double row = kMargin + kPanel + kLine;
    svg_.caption({kMargin + kPanel / 2, row}, "Symmetrized Gauss map");
    svg_.caption({2 * kMargin + 1.5 * kPanel, row},
                 fmt::format("Projection from ({:.2g}, {:.2g}, {:.2g}), and medial axis", pole.x, pole.y, pole.z));
    const Vec2 middle{1.5 * kMargin + kPanel, row + kLine};
    if (gaps_.empty()) {
      svg_.caption(middle, "The map leaves no gap");
    } else {
      const Vec3& best = bestNormal_;
      svg_.caption(middle, fmt::format("Best direction ±({:.4f}, {:.4f}, {:.4f}), least angle {:.2f}°", best.x, best.y,
                                       best.z, gaps_.front().angle / kDegree));
    }
    return svg_.text();
  }

 private:
  static Box2 panel(int index) {
    const Vec2 corner{kMargin + index * (kMargin + kPanel), kMargin};
    return {corner, corner + Vec2{kPanel, kPanel}};
  }

  template <class Shown, class Place>
  void drawMarks(Shown shown, Place place) {
    svg_.polylines("curves", linesOf(curves_, shown, place), {kCurveColour, "none", 0.8});
    for (const SphereCurve& curve : curves_) {
      if (curve.size() == 1 && shown(curve.front())) svg_.marker("plane", place(curve.front()), kCurveColour);
    }
    svg_.polylines("equator", linesOf({circleAbout(projection_.pole(), kPi / 2)}, shown, place),
                   {kGuideColour, "none", 1, true});
    for (size_t i = gaps_.size(); i-- > 0;) {
      if (shown(gaps_[i].centre))
        svg_.marker(i == 0 ? "best" : "alternative", place(gaps_[i].centre), i == 0 ? kBestColour : kGuideColour);
    }
  }

  void drawSphere() {
    // From a little north of the best circle, and to one side, so that it shows with the cap that it touches.
    const Vec3& pole = projection_.pole();
    const Vec3 level = gaps_.empty() ? Vec3() : across(gaps_.front().centre, pole);
    const Vec3 front = norm(level) > 0 ? unit(level) : anyPerpendicular(pole);
    const Vec3 eye = unit(front + cross(pole, front) * 0.4 + pole * 0.45);
    const Frame screen = Frame::along({}, eye, cross(pole, eye));
    const auto shown = [&](const Vec3& n) { return dot(n, eye) >= 0; };
    const auto place = [&](const Vec3& n) { return Vec2{dot(n, screen.x), dot(n, screen.y)}; };

    // The far hemisphere has the bounded image, and is the near one's opposite.
    std::vector<Polygon> gaps = within(complement_, projection_.project(-eye, kPi / 2));
    for (Polygon& polygon : gaps) {
      for (Vec2& p : polygon) p = place(-projection_.unproject(p));
    }
    svg_.view(panel(0), {{-1.02, -1.02}, {1.02, 1.02}});
    svg_.circle("map", {}, 1, {"none", kMapColour});
    svg_.polygons("complement", gaps, {"none", "white"});
    svg_.circle("sphere", {}, 1, {kGuideColour});
    drawMarks(shown, place);
    if (gaps_.empty()) return;
    svg_.polylines("largest-circle", linesOf({circleAbout(gaps_.front().centre, gaps_.front().angle)}, shown, place),
                   {kBestColour, "none", 2});
  }

  void drawProjection() {
    double extent = 0, wanted = kLeastViewRadius;
    for (const Polygon& polygon : complement_) {
      for (const Vec2& p : polygon) extent = std::max(extent, norm(p));
    }
    Stereographic::Circle circle;
    if (!gaps_.empty()) {
      // One that touches the pole is a line. This draws it as nearly so.
      const Gap& best = gaps_.front();
      circle = projection_.project(best.centre,
                                   std::min(best.angle, angleBetween(best.centre, projection_.pole()) - kCertainty));
      if (norm(circle.centre) < kFarthest / 4) wanted = std::max(wanted, 2 * (norm(circle.centre) + circle.radius));
    }
    const double radius = gaps_.empty() ? wanted : 1.05 * std::min(extent, wanted);
    svg_.view(panel(1), {{-radius, -radius}, {radius, radius}});
    svg_.circle("map", {}, 2 * radius, {"none", kMapColour});
    svg_.polygons("complement", complement_, {"none", "white"});
    svg_.polylines("medial-axis", medialAxisOf(complement_), {kAxisColour, "none", 1.2});
    const double northernmost = dot(projection_.unproject({kFarthest, 0}), projection_.pole());
    drawMarks([&](const Vec3& n) { return dot(n, projection_.pole()) < northernmost; },
              [&](const Vec3& n) { return projection_.project(n); });
    if (!gaps_.empty()) svg_.circle("largest-circle", circle.centre, circle.radius, {kBestColour, "none", 2});
  }

  std::vector<Gap> gaps_;
  Vec3 bestNormal_;  // with the sign that is reported
  Stereographic projection_;
  std::vector<Polygon> complement_;
  std::vector<SphereCurve> curves_;  // with their opposites
  Svg svg_{{2 * kPanel + 3 * kMargin, kPanel + 2 * kMargin + 2 * kLine}};
};

}  // namespace

std::string pictureOf(const GaussMap& map) { return Picture(map).text(); }

}  // namespace scallop::gauss
