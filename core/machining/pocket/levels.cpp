#include "core/machining/pocket/levels.h"

#include "core/machining/pocket/silhouette.h"
#include "core/machining/voronoi/offset.h"
#include "core/machining/voronoi/simplification.h"
#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

using voronoi::Area;

constexpr int kLevelsInABatch = 32;

Area fittedArea(const std::vector<Polygon>& polygons, const Job& job) {
  Area area;
  for (const Polygon& polygon : polygons) area.push_back(voronoi::fitted(polygon, job.fittingError()));
  return area;
}

// So far out that no offset of it reaches the stock, and every cut there starts outside.
Area allRound(const Job& job, bool overThePart) {
  const Box2 stock = job.stockPlan();
  Box2 frame = stock.grown(norm(stock.size()) + 4 * job.standOff() + 2 * job.stepover);
  // With no wall to follow, the cuts run parallel to one side.
  if (overThePart) frame.low.y = stock.low.y - job.standOff() + job.radius() / 2;
  return {voronoi::loopOf(frame)};
}

// Every place from which the tool covers some of a floor at or under this height.
Area roundFloors(const std::vector<Floor>& floors, double height, const Job& job) {
  std::vector<Polygon> outlines;
  for (const Floor& floor : floors) {
    if (floor.height > height + job.sameHeight()) continue;
    outlines.insert(outlines.end(), floor.outline.begin(), floor.outline.end());
  }
  return voronoi::grownBy(fittedArea(outlines, job), job.radius() + job.standOff(), job.options.tolerance);
}

bool areSame(const Area& a, const Area& b) {
  const auto sameSpan = [](const Span& s, const Span& t) {
    return distance(s.from, t.from) == 0 && s.sweep == t.sweep;
  };
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [&](const Chain& c, const Chain& d) {
    return std::equal(c.begin(), c.end(), d.begin(), d.end(), sameSpan);
  });
}

}  // namespace

std::vector<Level> planLevels(const std::vector<Triangle>& part, const std::vector<Floor>& floors,
                              const std::vector<double>& heights, const Job& job, const Progress& progress) {
  std::vector<Triangle> shading = part;
  eraseIf(shading, [&](const Triangle& t) {
    return std::binary_search(job.uprightFaces.begin(), job.uprightFaces.end(), t.face);
  });
  const Silhouette silhouette(shading);
  const auto airAt = [&](double height) {
    const Area shadow = fittedArea(silhouette.above(height - job.options.leave + job.sameHeight() / 2), job);
    Area air = job.faces.empty() ? allRound(job, shadow.empty()) : roundFloors(floors, height, job);
    for (const Chain& loop : shadow) air.push_back(voronoi::reversed(loop));
    return air;
  };

  std::vector<Level> levels;
  levels.reserve(heights.size());
  for (const double height : heights) levels.push_back({height, {}});
  for (int first = 0; first < countOf(levels); first += kLevelsInABatch) {
    std::vector<Area> airs(std::min(kLevelsInABatch, countOf(levels) - first));
    const Progress batch = progress.part(1.0 * countOf(airs) / countOf(levels));
    batch.part(0.3).forEachIndex(countOf(airs), [&](int i) { airs[i] = airAt(levels[first + i].height); });
    batch.part(0.7).forEachIndex(countOf(airs), [&](int i) {
      if (i == 0 || !areSame(airs[i], airs[i - 1])) levels[first + i].plan = std::make_shared<LevelPlan>(airs[i], job);
    });
  }
  for (size_t i = 1; i < levels.size(); ++i) {
    if (!levels[i].plan) levels[i].plan = levels[i - 1].plan;
  }
  return levels;
}

}  // namespace scallop::pocketing
