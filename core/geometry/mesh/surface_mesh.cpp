#include "core/geometry/mesh/surface_mesh.h"

#include "core/geometry/mesh/delaunay.h"
#include "core/geometry/mesh/inner_cells.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::mesh {
namespace {

// Beyond the grid's own count. A crease inside a face takes many.
constexpr int kGreatestRefinement = 1 << 21;
constexpr int kVerticesBetweenPolls = 1024;
// A guess at what the Delaunay part adds, which spares a copy of the rest.
constexpr size_t kTrianglesPerWall = 3;

bool coincide(const Vec3& a, const Vec3& b) { return a.x == b.x && a.y == b.y && a.z == b.z; }

struct Border {
  std::vector<Node> nodes;
  std::vector<Delaunay::Side> walls;
};

// A pole gets a node at each of the grid's stations, so that the triangles round it are narrow.
void addPole(const Node& from, Node& to, const Grid& grid, std::vector<Node>& nodes) {
  const Vec2 run = to.uv - from.uv;
  const auto shareOfBox = [&](int axis) {
    return std::abs(run[axis]) / (grid.stations[axis].back() - grid.stations[axis].front());
  };
  const int axis = shareOfBox(0) > shareOfBox(1) ? 0 : 1;
  if (run[axis] == 0) return;
  nodes.back().freeAxis = to.freeAxis = axis;
  std::vector<double> shares;
  for (const double station : grid.stations[axis])
    if (const double share = (station - from.uv[axis]) / run[axis]; share > 0 && share < 1) shares.push_back(share);
  std::sort(shares.begin(), shares.end());
  for (const double share : shares) nodes.push_back({from.uv + run * share, to.point, to.onSurface, axis});
}

Border borderOf(const TrimmedSurface& surface, const Grid& grid, const InnerCells& cells) {
  const bool curved = surface.kind != TrimmedSurface::Kind::plane;
  const Evaluator evaluator = surface.newEvaluator();
  Border border;
  for (const std::vector<EdgePoint>& outline : surface.outlines) {
    const int first = countOf(border.nodes);
    for (int i = 0; i <= countOf(outline); ++i) {
      const EdgePoint& corner = outline[i % outline.size()];
      Node node{corner.uv, corner.point, curved ? evaluator.point(corner.uv) : corner.point};
      if (curved && i > 0 && coincide(border.nodes.back().point, node.point))
        addPole(Node(border.nodes.back()), node, grid, border.nodes);
      if (i < countOf(outline)) {
        border.nodes.push_back(node);
      } else if (node.freeAxis >= 0) {
        border.nodes[first].freeAxis = node.freeAxis;
      }
    }
    for (int i = first; i < countOf(border.nodes); ++i)
      border.walls.push_back({i, i + 1 < countOf(border.nodes) ? i + 1 : first});
  }
  for (const std::array<Node, 2>& side : cells.outline()) {
    border.walls.push_back({countOf(border.nodes), countOf(border.nodes) + 1});
    border.nodes.insert(border.nodes.end(), side.begin(), side.end());
  }
  return border;
}

std::vector<Vec2> parametersOf(const std::vector<Node>& nodes) {
  std::vector<Vec2> parameters(nodes.size());
  std::transform(nodes.begin(), nodes.end(), parameters.begin(), [](const Node& node) { return node.uv; });
  return parameters;
}

class SurfaceMesher {
 public:
  SurfaceMesher(const TrimmedSurface& surface, const Box2& box, const Border& border, Vec2 stretch, double deviation)
      : test_(surface, box, deviation),
        delaunay_(parametersOf(border.nodes), border.walls, stretch),
        nodes_(delaunay_.vertexCount()) {
    std::vector<bool> given(nodes_.size());
    for (int i = 0; i < countOf(border.nodes); ++i) {
      nodes_[delaunay_.vertexOf(i)] = border.nodes[i];
      given[delaunay_.vertexOf(i)] = true;
    }
    for (int v = 0; v < countOf(nodes_); ++v)
      if (!given[v]) nodes_[v] = test_.nodeAt(box.clamp(delaunay_.position(v)));
  }

  bool hasBorder() const { return delaunay_.isComplete(); }

  void addGrid(const Grid& grid, const InnerCells& cells, const Progress& progress) {
    const std::vector<double>&us = grid.stations[0], &vs = grid.stations[1];
    int stride = 1;
    while (2 * stride < std::max(countOf(us), countOf(vs))) stride *= 2;
    for (; stride > 0; stride /= 2)
      for (int i = stride; i + 1 < countOf(us); i += stride) {
        progress.poll();
        const bool isOldLine = i % (2 * stride) == 0;
        for (int j = stride; j + 1 < countOf(vs); j += isOldLine ? 2 * stride : stride) {
          if (cells.hasCorner(i, j)) continue;
          const Vec2 cell{std::min(us[i] - us[i - 1], us[i + 1] - us[i]),
                          std::min(vs[j] - vs[j - 1], vs[j + 1] - vs[j])};
          add({us[i], vs[j]}, countOf(nodes_) - 1, cell * kClearance);
        }
      }
  }

  // A new vertex makes only sides that end at it, so each side is tested when its later end has its turn.
  bool refine(const Progress& progress) {
    const int limit = 2 * countOf(nodes_) + kGreatestRefinement;
    std::vector<int> neighbours;
    for (int v = 0; v < countOf(nodes_); ++v) {
      if (countOf(nodes_) > limit) return false;
      if (v % kVerticesBetweenPolls == 0) progress.poll();
      delaunay_.innerNeighbours(v, neighbours);
      for (const int w : neighbours)
        if (w < v && !test_.holds(nodes_[v], nodes_[w]) && delaunay_.areJoined(v, w))
          add((nodes_[v].uv + nodes_[w].uv) / 2, v, {});
    }
    return true;
  }

  std::vector<Triangle> triangles() const {
    const std::vector<std::array<int, 3>> corners = delaunay_.triangles();
    std::vector<Triangle> all;
    all.reserve(corners.size());
    for (const auto& [i, j, k] : corners) {
      const Vec3 &a = nodes_[i].point, &b = nodes_[j].point, &c = nodes_[k].point;
      if (!coincide(a, b) && !coincide(b, c) && !coincide(c, a)) all.push_back({a, b, c});
    }
    return all;
  }

 private:
  void add(Vec2 uv, int near, Vec2 clearance) {
    if (delaunay_.add(uv, near, clearance)) nodes_.push_back(test_.nodeAt(uv));
  }

  SideTest test_;
  Delaunay delaunay_;
  std::vector<Node> nodes_;
};

}  // namespace

std::optional<std::vector<Triangle>> meshOf(const TrimmedSurface& surface, double deviation, const Progress& progress) {
  Box2 box;
  for (const std::vector<EdgePoint>& outline : surface.outlines)
    for (const EdgePoint& corner : outline) {
      if (!std::isfinite(norm(corner.uv) + norm(corner.point))) return std::nullopt;
      box.add(corner.uv);
    }
  if (!(box.size().x > 0 && box.size().y > 0)) return std::vector<Triangle>();
  const bool curved = surface.kind != TrimmedSurface::Kind::plane;
  const std::optional<Grid> grid = curved ? gridOf(surface, box, deviation) : Grid();
  if (!grid) return std::nullopt;
  const InnerCells cells(surface, *grid, deviation, progress);
  const Border border = borderOf(surface, *grid, cells);
  std::vector<Triangle> triangles;
  std::optional<std::vector<Triangle>> rest;
  alongside([&] { triangles = cells.triangles(kTrianglesPerWall * border.walls.size()); },
            [&] {
              SurfaceMesher mesher(surface, box, border, grid->stretch, deviation);
              if (!mesher.hasBorder()) return;
              if (curved) mesher.addGrid(*grid, cells, progress);
              if (!curved || mesher.refine(progress)) rest = mesher.triangles();
            });
  if (!rest) return std::nullopt;
  append(triangles, std::move(*rest));
  return triangles;
}

}  // namespace scallop::mesh
