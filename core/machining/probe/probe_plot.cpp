#include "core/machining/probe/probe_plot.h"

#include "core/support/picture/svg.h"

namespace scallop::probing {
namespace {

// In pixels.
constexpr double kWidth = 900, kMargin = 20, kCaptionHeight = 30;

}  // namespace

std::string plotOf(const Profile& profile) {
  Box2 world;
  for (const Svg::Lines* lines : {&profile.chains, &profile.offsets})
    for (const std::vector<Vec2>& line : *lines)
      for (const Vec2 point : line) world.add(point);
  const double height = kWidth * std::min(1.0, world.size().y / world.size().x) + 2 * kMargin;
  Svg svg({kWidth, height + kCaptionHeight});
  const Vec2 margin = Vec2{1, 1} * (std::max(world.size().x, world.size().y) * kMargin / kWidth);
  svg.view({{0, 0}, {kWidth, height}}, {world.low - margin, world.high + margin});
  svg.polylines("chain", profile.chains, {"#999", "none", 1});
  svg.polylines("links", profile.links, {"#000", "none", 2});
  svg.polylines("lids", profile.lids, {"#d62728", "none", 2});
  svg.polylines("path", profile.offsets, {"#1f77b4", "none", 1.5});
  svg.caption({kWidth / 2, height + kCaptionHeight / 2},
              "grey: section seen from above; black: touched; red: lids; blue: centre of the ball");
  return svg.text();
}

}  // namespace scallop::probing
