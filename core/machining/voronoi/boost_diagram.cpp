// Builds the diagram with Boost.Polygon, and keeps the part inside the boundary.
#include <boost/polygon/voronoi_diagram.hpp>

#include "core/machining/voronoi/circle_events.h"
#include "core/machining/voronoi/diagram.h"
#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

using Whole = boost::polygon::voronoi_diagram<double>;
using Cell = Whole::cell_type;
using Edge = Whole::edge_type;
using Vertex = Whole::vertex_type;

// In grid steps.
constexpr double kEquidistance = 4;
constexpr double kOnBoundary = 1e-3;
constexpr double kAtApex = 1e-3;

constexpr int kNone = -1;

class Extraction {
 public:
  Extraction(const std::vector<GridSegment>& boundary, const Grid& grid) : boundary_(boundary), grid_(grid) {
    QuickBuilder builder;
    for (int i = 0; i < countOf(boundary); ++i) {
      const GridSegment& segment = boundary[i];
      builder.insert_segment(segment.from.x, segment.from.y, segment.to.x, segment.to.y);
      ends_.emplace_back(segment.from, i);
      ends_.emplace_back(segment.to, i);
    }
    builder.construct(&whole_);
    std::sort(ends_.begin(), ends_.end());
  }

  std::optional<Diagram> run() {
    diagram_.sites.reserve(whole_.num_cells());
    for (const Cell& cell : whole_.cells()) diagram_.sites.push_back(siteOf(cell));
    for (const Vertex& vertex : whole_.vertices()) nodeOfVertex_.push_back(addNodeIfInside(vertex));
    entering_.assign(whole_.num_edges(), HalfEdge::kAtBoundary);
    leaving_ = entering_;
    for (const Edge& edge : whole_.edges()) {
      if (&edge < edge.twin()) addEdgeIfInside(edge);
    }
    // Boost's half-edges run the other way round their cells.
    for (const Edge& edge : whole_.edges()) {
      if (nodeOf(edge.vertex0()) != kNone) {
        diagram_.halfEdges[leaving_[indexOf(edge)]].next = entering_[indexOf(*edge.prev())];
      }
    }
    if (!sound_) return {};
    return std::move(diagram_);
  }

 private:
  int indexOf(const Edge& edge) const { return static_cast<int>(&edge - whole_.edges().data()); }
  int indexOf(const Cell* cell) const { return static_cast<int>(cell - whole_.cells().data()); }
  int nodeOf(const Vertex* vertex) const { return vertex ? nodeOfVertex_[vertex - whole_.vertices().data()] : kNone; }

  GridPoint pointOf(const Cell& cell) const {
    const GridSegment& segment = boundary_[cell.source_index()];
    return cell.source_category() == boost::polygon::SOURCE_CATEGORY_SEGMENT_START_POINT ? segment.from : segment.to;
  }

  template <class Visit>
  void eachSegmentAt(GridPoint p, Visit visit) const {
    auto end = std::lower_bound(ends_.begin(), ends_.end(), std::pair(p, 0));
    for (; end != ends_.end() && end->first == p; ++end) visit(boundary_[end->second]);
  }

  Site siteOf(const Cell& cell) const {
    const GridSegment& segment = boundary_[cell.source_index()];
    if (cell.contains_segment()) return {grid_.place(segment.from), grid_.place(segment.to), segment.source, false};
    const Vec2 p = grid_.place(pointOf(cell));
    Site site{p, p, segment.source, true};
    eachSegmentAt(pointOf(cell), [&](const GridSegment& other) {
      if (other.source != segment.source) site.source = Site::kNoSource;
    });
    return site;
  }

  // Turning clockwise from a direction that points inside, the first segment met leads away from the corner.
  bool pointsInside(GridPoint corner, Vec2 direction) const {
    double least = kInfinity;
    bool inside = false;
    eachSegmentAt(corner, [&](const GridSegment& segment) {
      const bool leaves = segment.from == corner;
      const Vec2 ray = real((leaves ? segment.to : segment.from) - corner);
      const double turn = std::atan2(-cross(ray, direction), -dot(ray, direction));
      if (turn < least) inside = leaves;
      least = std::min(least, turn);
    });
    return inside;
  }

  // Gives no node for a vertex on the boundary either.
  int addNodeIfInside(const Vertex& vertex) {
    const Vec2 onGrid{vertex.x(), vertex.y()}, p = grid_.place(onGrid);
    const GridSegment* beside = nullptr;
    double least = kInfinity, most = 0;
    const Edge* edge = vertex.incident_edge();
    do {
      const Cell& cell = *edge->cell();
      if (cell.contains_segment()) beside = &boundary_[cell.source_index()];
      const double clearance = distance(p, diagram_.sites[indexOf(&cell)].footOf(p));
      least = std::min(least, clearance);
      most = std::max(most, clearance);
      edge = edge->rot_next();
    } while (edge != vertex.incident_edge());
    if (least < kOnBoundary * grid_.step()) return kNone;

    const GridPoint corner = beside ? beside->from : pointOf(*edge->cell());
    const Vec2 direction = onGrid - real(corner);
    if (beside ? cross(real(beside->to - corner), direction) <= 0 : !pointsInside(corner, direction)) return kNone;
    if (!(most - least <= kEquidistance * grid_.step())) sound_ = false;
    return addNode({p, least});
  }

  int addNode(const Node& node) {
    diagram_.nodes.push_back(node);
    return countOf(diagram_.nodes) - 1;
  }

  // An edge leaves the inside only through a point that its two sites share.
  int addNodeOnBoundary(const Edge& edge, const Vertex* end) {
    const Site &a = diagram_.sites[indexOf(edge.cell())], &b = diagram_.sites[indexOf(edge.twin()->cell())];
    for (const Vec2 p : {a.from, a.to}) {
      if (distance(p, b.from) == 0 || distance(p, b.to) == 0) return addNode({p, 0});
    }
    // Or where they all but touch.
    const Vec2 p = end ? grid_.place(Vec2{end->x(), end->y()}) : a.from;
    if (!end || !(distance(p, a.footOf(p)) <= grid_.step())) sound_ = false;
    return addNode({p, 0});
  }

  // The point of least clearance, if it lies between the ends.
  std::optional<Node> apexOf(const Edge& edge, Vec2 first, Vec2 last) const {
    const Site &a = diagram_.sites[indexOf(edge.cell())], &b = diagram_.sites[indexOf(edge.twin()->cell())];
    if (edge.is_secondary() || (!a.isVertex && !b.isVertex)) return {};
    const Vec2 focus = a.isVertex ? a.from : b.from;
    const Site& other = a.isVertex ? b : a;
    Vec2 along = other.isVertex ? leftOf(other.from - focus) : other.to - other.from;
    along = along / norm(along);
    const double start = dot(along, first - focus), end = dot(along, last - focus), margin = kAtApex * grid_.step();
    if (std::min(start, end) > -margin || std::max(start, end) < margin) return {};
    const Vec2 foot = other.footOf(focus);
    return Node{lerp(focus, foot, 0.5), distance(focus, foot) / 2};
  }

  void addEdgeIfInside(const Edge& edge) {
    int first = nodeOf(edge.vertex1()), last = nodeOf(edge.vertex0());
    if (first == kNone && last == kNone) return;
    if (first == kNone) first = addNodeOnBoundary(edge, edge.vertex1());
    if (last == kNone) last = addNodeOnBoundary(edge, edge.vertex0());

    std::vector<HalfEdge>& halves = diagram_.halfEdges;
    const int right = indexOf(edge.cell()), left = indexOf(edge.twin()->cell()), start = countOf(halves);
    if (const auto apex = apexOf(edge, diagram_.nodes[first].point, diagram_.nodes[last].point)) {
      const int middle = addNode(*apex);
      halves.insert(halves.end(),
                    {{first, right, start + 2}, {middle, left}, {middle, right}, {last, left, start + 1}});
    } else {
      halves.insert(halves.end(), {{first, right}, {last, left}});
    }
    entering_[indexOf(edge)] = start;
    leaving_[indexOf(edge)] = countOf(halves) - 2;
    entering_[indexOf(*edge.twin())] = countOf(halves) - 1;
    leaving_[indexOf(*edge.twin())] = start + 1;
  }

  const std::vector<GridSegment>& boundary_;
  const Grid& grid_;
  std::vector<std::pair<GridPoint, int>> ends_;
  Whole whole_;
  Diagram diagram_;
  std::vector<int> nodeOfVertex_;
  // For each of Boost's half-edges, the first and the last of ours that it became.
  std::vector<int> entering_, leaving_;
  bool sound_ = true;
};

}  // namespace

std::optional<Diagram> diagramInside(const std::vector<GridSegment>& boundary, const Grid& grid) {
  if (boundary.empty()) return Diagram{};
  return Extraction(boundary, grid).run();
}

}  // namespace scallop::voronoi
