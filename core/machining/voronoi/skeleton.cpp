#include "core/machining/voronoi/skeleton.h"

#include <stdexcept>

#include "core/machining/voronoi/winding.h"
#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

constexpr double kGreatestTurn = kPi / 8;
constexpr double kStepsOfRounding = 4;
constexpr std::array kGridAngles{0.0, 0.37, 0.91, 1.23};

void requireSound(const Area& area, double tolerance) {
  if (!(tolerance > 0)) throw std::invalid_argument("the tolerance must be above 0");
  for (const Chain& loop : area) {
    for (size_t i = 0; i < loop.size(); ++i) {
      if (!std::isfinite(loop[i].length())) throw std::invalid_argument("a boundary is not finite");
      if (!(distance(loop[i].to, loop[(i + 1) % loop.size()].from) <= tolerance)) {
        throw std::invalid_argument("a boundary is not closed");
      }
    }
  }
}

// An arc becomes its tangents, not its chords. The polygon then turns at the arc's ends just as the boundary does, and
// the cells of the polygon stay inside the sector of the arc.
std::vector<GridSegment> segmentsOf(const Area& area, double tolerance, const Grid& grid) {
  std::vector<GridSegment> segments;
  int source = 0;
  for (const Chain& loop : area) {
    for (size_t i = 0; i < loop.size(); ++i, ++source) {
      const Span& span = loop[i];
      GridPoint at = grid.snap(span.from);
      const auto goTo = [&](Vec2 p) {
        const GridPoint next = grid.snap(p);
        if (next != at) segments.push_back({at, next, source});
        at = next;
      };
      if (span.isArc()) {
        const double radius = span.radius();
        const double most = std::min(kGreatestTurn, 2 * std::atan(std::sqrt(2 * tolerance / radius)));
        const int steps = static_cast<int>(std::ceil(std::abs(span.sweep) / most));
        const double turn = span.sweep / steps;
        const Vec2 spoke = (span.from - span.centre) / std::cos(turn / 2);
        for (int k = 0; k < steps; ++k) goTo(span.centre + turned(spoke, turn * (k + 0.5)));
      }
      goTo(loop[(i + 1) % loop.size()].from);
    }
  }
  return segments;
}

Carrier carrierOfSpan(const Span& span) {
  return span.isArc() ? Carrier{span.centre, {}, span.radius(), span.sweep > 0 ? 1 : -1}
                      : Carrier::through(span.from, span.to);
}

Carrier ownCarrier(const Site& site) {
  return site.isVertex ? Carrier{site.from, {}, 0, -1} : Carrier::through(site.from, site.to);
}

}  // namespace

Skeleton::Skeleton(const Area& area, double tolerance) : area_(area), tolerance_(tolerance) {
  requireSound(area, tolerance);
  boundary_ = SpanTree(joined(area));
  if (boundary_.spans().empty()) return;
  const Box2 box = boxOf(area);
  for (const double angle : kGridAngles) {
    const Grid grid(box, angle);
    resolution_ = grid.step();
    const std::vector<GridSegment> segments = segmentsOf(area, std::max(tolerance / 2, resolution_), grid);
    if (std::optional<Diagram> diagram = diagramInside(boundaryOfWound(segments), grid)) {
      diagram_ = std::move(*diagram);
      findCarriers();
      return;
    }
  }
  throw std::runtime_error("the region's Voronoi diagram could not be built");
}

void Skeleton::findCarriers() {
  const std::vector<Span>& spans = boundary_.spans();
  carriers_.reserve(diagram_.sites.size());
  for (const Site& site : diagram_.sites) {
    carriers_.push_back(site.source == Site::kNoSource ? ownCarrier(site) : carrierOfSpan(spans[site.source]));
  }
  // Rounding can leave a scrap of a span that faces another way than the span does. It stands for itself.
  const double error = tolerance_ / 2 + kStepsOfRounding * resolution_;
  for (int h = 0; h < countOf(diagram_.halfEdges); ++h) {
    const int site = diagram_.halfEdges[h].site;
    for (const Node& node : {diagram_.nodes[diagram_.from(h)], diagram_.nodes[diagram_.to(h)]}) {
      if (std::abs(carriers_[site].distanceOnLeft(node.point) - node.clearance) <= error) continue;
      diagram_.sites[site].source = Site::kNoSource;
      carriers_[site] = ownCarrier(diagram_.sites[site]);
    }
  }
  // Corners go back to where they were before rounding.
  for (int h = 0; h < countOf(diagram_.halfEdges); ++h) {
    const Site& corner = diagram_.siteOf(h);
    const int beside = diagram_.siteOf(twinOf(h)).source;
    if (!corner.isVertex || corner.source != Site::kNoSource || beside == Site::kNoSource) continue;
    for (const Vec2 end : {spans[beside].from, spans[beside].to}) {
      if (distance(end, corner.from) < resolution_) carriers_[diagram_.halfEdges[h].site].origin = end;
    }
  }
}

double Skeleton::greatestClearance() const {
  double greatest = 0;
  for (const Node& node : diagram_.nodes) greatest = std::max(greatest, node.clearance);
  return greatest;
}

std::vector<Polygon> untangled(const Area& area, double tolerance) {
  const Box2 box = boxOf(area);
  if (box.empty()) return {};
  const Grid grid(box);
  return polygonsOf(boundaryOfWound(segmentsOf(area, tolerance, grid)), grid);
}

}  // namespace scallop::voronoi
