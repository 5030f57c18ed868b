#include "core/machining/raster/main_passes.h"

#include "core/machining/scallop_hull/section.h"
#include "core/support/indices.h"

namespace scallop::rastering {
namespace {

// Infill comes in pieces, which must be linked.
constexpr double kInfillCost = 1.3;
// Gaps are tried from the full spacing down to half of it.
constexpr int kGapsTried = 25;
// Covered by the mesh's share of the tolerance, and it spares a nearly level face.
constexpr double kSlopeLeeway = 1.01;
// Of the chord deviation. A hull that reaches no deeper into the part beside its plane is exact.
constexpr double kExactShare = 0.1;

// The share of the spacing to leave after a pass at `offset`.
double bestGapShare(const Terrain& terrain, double offset) {
  const Request& request = terrain.request();
  const double radius = terrain.envelope().radius(), y = offset + request.spacing() / 2;
  std::vector<double> widest;
  Pose pose;
  for (double x = terrain.extent().low.x - radius; x < terrain.extent().high.x + radius;) {
    pose = terrain.poseAt(request.at(x += terrain.step(), y), pose.triangle);
    const double lean = terrain.isGentle(pose) ? dot(flat(pose.normal), request.across()) : 0;
    if (pose.cuts) widest.push_back(kSlopeLeeway * std::sqrt(1 - lean * lean));
  }
  double best = 1, least = kInfinity;
  for (int i = 0; i < kGapsTried; ++i) {
    const double share = 1 - 0.5 * i / kGapsTried;
    double cost = 0;
    for (const double allowed : widest) cost += 1 + kInfillCost * (share <= allowed ? 0 : share <= 2 * allowed ? 1 : 3);
    if (cost / share >= least) continue;
    least = cost / share;
    best = share;
  }
  return best;
}

// Empty unless all of the piece cuts, and is clear of the mesh.
Trail exactPiece(const Terrain& terrain, const SectionPlane& plane, const VisibleChain& chain,
                 const OffsetPiece& piece) {
  const double radius = terrain.envelope().radius(), depth = kExactShare * terrain.deviation();
  const int triangle = chain.triangles[piece.edge];
  const Vec2 peak = chain.points[piece.edge];
  const auto poseOf = [&](Vec2 centre, Vec2 contact) {
    return terrain.poseOf(plane.inSpace(centre), plane.inSpace(contact), triangle);
  };
  if (!piece.isArc) {
    if (triangle < 0 || !terrain.envelope().clears(plane.inSpace(piece.from), plane.inSpace(piece.to), depth))
      return {};
    const Vec2 run = peak - chain.points[piece.edge - 1], lift = leftOf(run) * (radius / norm(run));
    const Trail line{poseOf(piece.from, piece.from - lift), poseOf(piece.to, piece.to - lift)};
    return line[0].cuts && line[1].cuts ? line : Trail{};
  }
  const double sweep = angleBetween(lifted(piece.from - peak), lifted(piece.to - peak)), sag = terrain.deviation() / 4;
  const int chords = 1 + static_cast<int>(sweep * std::sqrt(radius / (8 * sag)));
  Trail arc{poseOf(piece.from, peak)};
  for (int i = 1; i <= chords; ++i) {
    const Pose next = poseOf(i == chords ? piece.to : peak + turned(piece.from - peak, -sweep * i / chords), peak);
    if (!arc[0].cuts || !next.cuts || !terrain.envelope().clears(arc.back().centre, next.centre, depth + sag))
      return {};
    arc.push_back(next);
    arc.back().rolled = true;
  }
  return arc;
}

}  // namespace

std::vector<double> offsetsOfPasses(const Terrain& terrain, const Progress& progress) {
  const Request& request = terrain.request();
  const double spacing = request.spacing(), radius = terrain.envelope().radius();
  const auto rowsBefore = static_cast<int>(std::ceil(radius / spacing));
  const double edge = terrain.extent().low.y, first = edge - rowsBefore * spacing;
  const auto rows = static_cast<int>(std::ceil((terrain.extent().high.y + radius - first) / spacing));
  std::vector<double> shares(rows, 1);
  if (request.scallop > 0) {
    progress.forEachIndex(rows, [&](int row) { shares[row] = bestGapShare(terrain, first + row * spacing); });
  }
  const auto shareAt = [&](double row) { return shares[std::clamp(static_cast<int>(std::lround(row)), 0, rows - 1)]; };
  // One falls on the near edge of the part, and the others are stepped off from it both ways.
  std::vector<double> offsets{edge};
  for (double row = rowsBefore; row > 0;) {
    row -= shareAt(row - 1);
    offsets.push_back(first + row * spacing);
  }
  std::reverse(offsets.begin(), offsets.end());
  for (double row = rowsBefore; row < rows;) {
    row += shareAt(row);
    offsets.push_back(first + row * spacing);
  }
  return offsets;
}

std::vector<std::vector<int>> trianglesByPass(const Terrain& terrain, const std::vector<double>& offsets) {
  const std::vector<Triangle>& triangles = terrain.envelope().triangles();
  const Vec3 across = lifted(terrain.request().across());
  std::vector<std::vector<int>> met(offsets.size());
  for (int t = 0; t < countOf(triangles); ++t) {
    const auto [low, high] =
        std::minmax({dot(triangles[t].a, across), dot(triangles[t].b, across), dot(triangles[t].c, across)});
    for (auto offset = std::lower_bound(offsets.begin(), offsets.end(), low - terrain.deviation());
         offset != offsets.end() && *offset <= high + terrain.deviation(); ++offset)
      met[offset - offsets.begin()].push_back(t);
  }
  return met;
}

Trail mainPass(const Terrain& terrain, double offset, const std::vector<int>& triangles) {
  const Request& request = terrain.request();
  const double radius = terrain.envelope().radius();
  const SectionPlane plane{lifted(request.at(0, offset)), lifted(request.along), {0, 0, 1}};
  std::vector<SectionEdge> edges;
  for (const int t : triangles) addSection(plane, terrain.envelope().triangles()[t], t, edges);

  const double margin = radius + terrain.deviation();
  const double first = terrain.extent().low.x - margin, last = terrain.extent().high.x + margin;
  Trail trail{terrain.poseAt(request.at(first, offset))};
  for (const VisibleChain& chain : visibleChains(std::move(edges), 2 * radius)) {
    ScallopHull(chain.points, radius).traceOffset([&](const OffsetPiece& piece) {
      const Trail exact = exactPiece(terrain, plane, chain, piece);
      if (exact.empty()) return;
      terrain.drape(trail, exact.front());
      trail.insert(trail.end(), exact.begin() + 1, exact.end());
    });
  }
  terrain.drape(trail, terrain.poseAt(request.at(last, offset)));
  return trail;
}

}  // namespace scallop::rastering
