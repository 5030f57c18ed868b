// The skeleton of a region bounded by lines and arcs, after Chou and Cohen, "Computing Offsets and Tool Paths With
// Voronoi Diagrams". It takes O(n log n) to build, and serves any number of offsets.
#pragma once

#include "core/machining/voronoi/carrier.h"
#include "core/machining/voronoi/diagram.h"
#include "core/machining/voronoi/outline.h"
#include "core/machining/voronoi/span_tree.h"

namespace scallop::voronoi {

class Skeleton {
 public:
  // Clearances are right to half of `tolerance`, and offsets to all of it; with lines alone, to the resolution.
  // Throws std::invalid_argument for a loop that is open or not finite, and std::runtime_error if no diagram is found.
  Skeleton(const Area& area, double tolerance);

  const Area& area() const { return area_; }
  // Of polygons that stand in for the arcs. A site's source is a span of `boundary`.
  const Diagram& diagram() const { return diagram_; }
  const SpanTree& boundary() const { return boundary_; }
  // The exact line or circle that a site stands for. A corner is a circle of no radius.
  const Carrier& carrierOf(int site) const { return carriers_[site]; }
  double tolerance() const { return tolerance_; }
  // The step of the diagram's grid: about 2e-9 of the region's size.
  double resolution() const { return resolution_; }
  // The radius of the largest circle that fits.
  double greatestClearance() const;

 private:
  void findCarriers();

  Area area_;
  SpanTree boundary_;
  Diagram diagram_;
  std::vector<Carrier> carriers_;
  double tolerance_;
  double resolution_ = 0;
};

// The area's boundary as polygons that neither cross nor overlap, within `tolerance` of it.
std::vector<Polygon> untangled(const Area& area, double tolerance);

}  // namespace scallop::voronoi
