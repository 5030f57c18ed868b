#include "tests/core/shelling/stages.h"

#include "core/geometry/free_form.h"

#include <map>

#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

// Each loop lists its corners anticlockwise, as seen from outside.
Part polyhedron(const std::vector<Vec3>& corners, const std::vector<std::vector<int>>& loops) {
  Part part;
  for (const Vec3& corner : corners) part.vertices.push_back({corner, {}});
  std::map<std::pair<int, int>, int> edgeBetween;
  for (const std::vector<int>& loop : loops) {
    const auto cornerOf = [&](int i) { return loop[i % loop.size()]; };
    Vec3 area;
    for (int i = 0; i < countOf(loop); ++i) area += cross(corners[cornerOf(i)], corners[cornerOf(i + 1)]);
    const auto plane = std::make_shared<Analytic>(Analytic::plane(Frame::along(corners[loop[0]], unit(area))));
    const auto seen = [&](int corner) { return plane->project(corners[corner], {}).uv; };
    Polygon outline;
    for (int i = 0; i < countOf(loop); ++i) {
      const int from = std::min(cornerOf(i), cornerOf(i + 1)), to = std::max(cornerOf(i), cornerOf(i + 1));
      const double length = distance(corners[from], corners[to]);
      const auto [entry, isNew] = edgeBetween.try_emplace({from, to}, countOf(part.edges));
      if (isNew) {
        const auto line = std::make_shared<Line>(corners[from], unit(corners[to] - corners[from]));
        part.edges.push_back({line, 0, length, {from, to}, {}, {}});
      }
      const int side = from == cornerOf(i) ? 0 : 1;
      PartEdge& edge = part.edges[entry->second];
      edge.faces[side] = countOf(part.faces);
      edge.pcurves[side] = std::make_shared<Line>(lifted(seen(from)), lifted(seen(to) - seen(from)) / length);
      outline.push_back(seen(cornerOf(i)));
    }
    part.faces.push_back({{plane, 1, {outline}}, plane, 1});
  }
  return part;
}

}  // namespace

Part prism(const std::vector<Vec2>& outline, double height) {
  const int count = countOf(outline);
  std::vector<Vec3> corners;
  for (const double z : {0.0, height})
    for (const Vec2 p : outline) corners.push_back({p.x, p.y, z});
  std::vector<std::vector<int>> loops(count + 2);
  for (int i = 0; i < count; ++i) {
    const int next = (i + 1) % count;
    loops[i] = {i, next, count + next, count + i};
    loops[count].push_back(count - 1 - i);
    loops[count + 1].push_back(count + i);
  }
  return polyhedron(corners, loops);
}

Part box(double x, double y, double z) { return prism({{0, 0}, {x, 0}, {x, y}, {0, y}}, z); }

Sheet sheetOf(const Analytic& surface, const Box2& domain) {
  return sheetOf(std::make_shared<Analytic>(surface), domain);
}

Sheet sheetOf(const SurfacePtr& surface, const Box2& domain) {
  Sheet sheet;
  sheet.surface = surface;
  sheet.domain = domain;
  for (const int axis : {0, 1}) sheet.wraps[axis] = domain.size()[axis] == surface->period()[axis];
  sheet.tiling = Tiling(*surface, domain, Tolerances(1).margin);
  sheet.idleTiles.resize(sheet.tiling.tiles().size());
  sheet.key = Fingerprint::of(sheet.surface.get());
  return sheet;
}

SurfacePtr helicoid(double turns, double pitch) {
  const double end = 2 * kPi * turns;
  const auto outward = [](double angle) { return Vec3{std::cos(angle), std::sin(angle), 0}; };
  return std::make_shared<Ruled>(std::make_shared<Line>(Vec3(), Vec3{0, 0, pitch / (2 * kPi)}),
                                 fitSpline(outward, 0, end, {1e-8, 64, false, {}}), Box2{{0, 3}, {end, 8}});
}

Edge lineBetween(const Vec3& from, const Vec3& to, std::array<int, 2> nodes) {
  Edge edge;
  edge.curve = std::make_shared<Line>(from, unit(to - from));
  edge.last = edge.length = distance(from, to);
  edge.nodes = nodes;
  return edge;
}

Stages::Stages(const Part& part, bool outward)
    : request{Request::Goal::wall, outward, false, std::vector<double>(part.faces.size(), 1)},
      subject(part, request, tolerances) {}

std::unique_ptr<Attempt> Stages::run(const Adjustments& adjustments) {
  const Acceptance take = [&](const Boundary& closed, const Leeway&, const Progress&) {
    boundary = closed;
    return std::optional<Defect>();
  };
  return makeAttempt(subject, request, adjustments, tolerances, memory, take, {});
}

double usedLengthOf(const Wireframe& wireframe) {
  double length = 0;
  for (const Edge& edge : wireframe.edges) length += edge.uses.empty() ? 0 : edge.length;
  return length;
}

}  // namespace scallop::shelling
