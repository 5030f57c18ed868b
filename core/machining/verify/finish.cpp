#include "core/machining/verify/finish.h"

#include <utility>

#include "core/machining/envelope/facet_cell.h"
#include "core/support/indices.h"

namespace scallop::verifying {
namespace {

// About how many, over all faces that are not too steep. Every triangle has one at least.
constexpr double kSamples = 2e5;
constexpr int kTrianglesPerTask = 16, kTableTasks = 64;
constexpr double kSameSlope = 1e-6;

struct Sample {
  Vec3 point;
  double left, area;
};

bool isExpected(const Expectation& expected, const ToolWork& tool, const Triangle& triangle) {
  return upwardNormal(triangle).z >= std::cos(tool.steepest) - kSameSlope && squaredNorm(triangle.areaVector()) > 0 &&
         std::binary_search(expected.faces.begin(), expected.faces.end(), triangle.face);
}

// Slivers have length but hardly any area.
double sampleSize(const Simulation& simulation, double area) {
  return std::max(std::sqrt(area / kSamples), norm(simulation.bounds.size()) / kSamples);
}

// The floor of the stock.
std::array<Triangle, 2> tableOf(const Box3& bounds, double height) {
  const auto corner = [&](double u, double v) { return lifted(flat(bounds).at(u, v)) + Vec3{0, 0, height}; };
  return {{{corner(0, 0), corner(1, 0), corner(1, 1)}, {corner(0, 0), corner(1, 1), corner(0, 1)}}};
}

struct Sampler {
  const Simulation& simulation;
  const Progress& progress;
  double size;
  Simulation::Cursor cursor = simulation.newCursor();
  std::vector<Sample> samples = {};

  template <class IsDue>
  void sample(const FacetCell& cell, IsDue isDue) {
    if (cell.radius() > size) {
      progress.poll();
      for (const FacetCell& half : cell.halves()) sample(half, isDue);
    } else if (isDue(cell.centre())) {
      samples.push_back({cell.centre(), std::max(0.0, simulation.leftAt(cell.centre(), cursor)), cell.area()});
    }
  }
};

std::vector<Sample> samplesThrough(const Simulation& simulation, const Progress& progress) {
  const Vec3 extent = simulation.bounds.size();
  if (!simulation.expected.cutsThrough || extent.x * extent.y == 0) return {};
  std::vector<FacetCell> cells;
  for (const Triangle& half : tableOf(simulation.bounds, simulation.expected.floor)) cells.emplace_back(half);
  // Split beforehand, to share the work among threads.
  while (countOf(cells) < kTableTasks) {
    for (const FacetCell& cell : std::exchange(cells, {}))
      for (const FacetCell& half : cell.halves()) cells.push_back(half);
  }
  return joined(progress.mapRuns(countOf(cells), 1, [&](int cell, int /*end*/) {
    Sampler sampler{simulation, progress, sampleSize(simulation, extent.x * extent.y)};
    sampler.sample(cells[cell],
                   [&](const Vec3& point) { return simulation.isDueThrough(flat(point), sampler.cursor); });
    return std::move(sampler.samples);
  }));
}

}  // namespace

Simulation::Cursor Simulation::newCursor() const {
  Cursor cursor{{}, std::vector<int>(tools.size(), -1)};
  for (const ToolWork& tool : tools) cursor.finders.push_back(tool.part.newFinder());
  return cursor;
}

bool Simulation::isDueThrough(Vec2 point, Cursor& cursor) const {
  if (!expected.cutsThrough || !flat(bounds).contains(point)) return false;
  // Under the part, where only a tool that passes right through can be.
  const double level = bounds.low.z - expected.highestCusp - expected.deepestCut;
  for (size_t i = 0; i < tools.size(); ++i) {
    if (tools[i].cutsThrough && tools[i].part.canTouch(tableOf(bounds, level)[0], lifted(point) + Vec3{0, 0, level},
                                                       -kInfinity, cursor.finders[i]))
      return true;
  }
  return false;
}

bool Simulation::isDue(const Triangle& triangle, const Vec3& point, Cursor& cursor) const {
  for (size_t i = 0; i < tools.size(); ++i) {
    if (isExpected(expected, tools[i], triangle) &&
        tools[i].part.canTouch(triangle, point, expected.floor, cursor.finders[i]))
      return true;
  }
  return false;
}

double Simulation::leftAt(const Vec3& point, Cursor& cursor) const {
  double left = std::min(std::max(0.0, expected.stockTop - point.z), norm(bounds.size()));
  for (size_t i = 0; i < tools.size(); ++i) left = std::min(left, tools[i].sweep.gapAt(point, cursor.hints[i]));
  return left;
}

Finish measureFinish(const Simulation& simulation, const Progress& progress) {
  std::vector<const Triangle*> triangles;
  double area = 0;
  for (const Triangle& triangle : simulation.triangles()) {
    const auto expects = [&](const ToolWork& tool) { return isExpected(simulation.expected, tool, triangle); };
    if (std::none_of(simulation.tools.begin(), simulation.tools.end(), expects)) continue;
    triangles.push_back(&triangle);
    area += norm(triangle.areaVector()) / 2;
  }
  const Progress onPart = progress.part(0.7);
  std::vector<Sample> samples = joined(onPart.mapRuns(countOf(triangles), kTrianglesPerTask, [&](int first, int end) {
    Sampler sampler{simulation, progress, sampleSize(simulation, area)};
    for (int t = first; t < end; ++t) {
      sampler.sample(FacetCell(*triangles[t]),
                     [&](const Vec3& point) { return simulation.isDue(*triangles[t], point, sampler.cursor); });
    }
    return std::move(sampler.samples);
  }));
  append(samples, samplesThrough(simulation, progress.part(0.3)));
  if (samples.empty()) return {};
  std::stable_sort(samples.begin(), samples.end(), [](const Sample& a, const Sample& b) { return a.left < b.left; });
  Finish finish{0, 0, samples.back().left, 0, samples.back().point};
  for (const Sample& sample : samples) {
    finish.area += sample.area;
    if (sample.left > simulation.expected.highestCusp) finish.uncutArea += sample.area;
  }
  double below = 0;
  for (auto next = samples.begin(); next != samples.end() && below < 0.99 * finish.area; ++next) {
    below += next->area;
    finish.cusp99 = next->left;
  }
  return finish;
}

}  // namespace scallop::verifying
