#include "core/machining/voronoi/plot.h"

#include "core/support/picture/svg.h"

namespace scallop::voronoi {
namespace {

// In pixels.
constexpr double kLongerSide = 800;
constexpr double kMargin = 16;
constexpr double kChordError = 0.1;

}  // namespace

std::string plotOf(const Area& area, const std::vector<Branch>& axis, const std::vector<Node>& mountains,
                   const std::vector<Node>& valleys) {
  const Box2 box = boxOf(area);
  const double pixel = std::max(box.size().x, box.size().y) / kLongerSide;
  const Vec2 page = box.size() / pixel + Vec2{2 * kMargin, 2 * kMargin};
  Svg svg(page);
  svg.view({{}, page}, box.grown(kMargin * pixel));

  Svg::Lines outlines, branches;
  for (const Chain& loop : area) outlines.push_back(pointsOf(loop, kChordError * pixel));
  for (const Branch& branch : axis) {
    std::vector<Vec2>& points = branches.emplace_back();
    for (const Node& node : branch) points.push_back(node.point);
  }
  svg.polygons("region", outlines, {"#222222", "#eef2f5", 1.5});
  for (const Node& mountain : mountains) {
    svg.circle("largest-circle", mountain.point, mountain.clearance, {"#d9822b", "none", 1, true});
  }
  svg.polylines("skeleton", branches, {"#1f6fb2", "none", 1.5});
  for (const Node& mountain : mountains) svg.marker("mountain", mountain.point, "#d9822b");
  for (const Node& valley : valleys) svg.marker("valley", valley.point, "#2e8b57");
  return svg.text();
}

}  // namespace scallop::voronoi
