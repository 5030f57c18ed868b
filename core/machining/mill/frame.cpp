#include "core/machining/mill/frame.h"

#include "core/machining/mill/route.h"
#include "core/machining/voronoi/span_tree.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

// In radii of the largest tool. The band is narrow enough for one loop to clear, and a tab reaches so far out that no
// tool goes round its end.
constexpr double kBand = 0.5, kTabLength = 8;
// Of its width: how far a tab reaches into the part, so as to meet a curved outline all along.
constexpr double kTabRoot = 0.1;

void spareOutside(const voronoi::Area& shadow, double band, double tolerance, stock::StockModel& stock) {
  std::vector<Region> outlines;
  std::vector<voronoi::Span> spans;
  for (const voronoi::Chain& loop : shadow) {
    if (voronoi::signedArea(loop) <= 0) continue;
    outlines.emplace_back(std::vector<Polygon>{voronoi::pointsOf(loop, tolerance)});
    spans.insert(spans.end(), loop.begin(), loop.end());
  }
  const voronoi::SpanTree rims(std::move(spans));
  for (int cell = 0; cell < stock.lattice().count(); ++cell) {
    const Vec2 p = stock.lattice().centreOf(cell);
    const auto holdsCell = [&](const Region& outline) { return outline.box().contains(p) && outline.contains(p); };
    if (std::none_of(outlines.begin(), outlines.end(), holdsCell) && rims.nearest(p, band).span < 0)
      stock.setGround(cell, stock::Ground::spared);
  }
}

}  // namespace

std::vector<Triangle> frameWithTabs(const Work& work, const TabSizes& tabs) {
  const Job& job = work.job;
  double radius = 0;
  for (const Tool& tool : job.tools)
    if (tool.shape != ToolShape::drill) radius = std::max(radius, tool.diameter / 2);
  const voronoi::Area shadow = shadowOf(work);
  spareOutside(shadow, job.options.leave + kBand * radius, job.options.tolerance, work.stock);

  int face = 0;
  for (const Triangle& triangle : work.part) face = std::max(face, triangle.face);
  std::vector<Triangle> tops;
  for (const toolpath::Pass& loop : loopsRound(shadow, job, radius, job.floor)) {
    if (signedArea(polygonOf(loop, job.options.tolerance)) > 0) continue;
    for (const double along : placeTabs(loop, tabs.count, tabs.width + 2 * radius, radius, work.stock)) {
      const Vec2 forward = directionAt(loop, along), outward = leftOf(forward);
      const Vec2 root = pointAt(loop, along) - outward * (radius + job.options.leave + kTabRoot * tabs.width);
      const auto corner = [&](double side, double out) {
        return atHeight(root + forward * (side * tabs.width / 2) + outward * (out * kTabLength * radius),
                        job.floor + tabs.height);
      };
      ++face;
      tops.push_back({corner(-1, 0), corner(1, 0), corner(1, 1), face});
      tops.push_back({corner(-1, 0), corner(1, 1), corner(-1, 1), face});
    }
  }
  return tops;
}

void spareTabs(const std::vector<Triangle>& tops, double toolRadius, stock::StockModel& stock) {
  for (const Triangle& top : tops) {
    stock.lattice().eachIn(flat(top.box()).grown(toolRadius), [&](int cell) {
      const Vec3 p = atHeight(stock.lattice().centreOf(cell), top.a.z);
      if (distance(p, top.nearestTo(p)) <= toolRadius) stock.setGround(cell, stock::Ground::spared);
    });
  }
}

}  // namespace scallop::milling
