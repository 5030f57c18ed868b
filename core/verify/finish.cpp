#include "core/verify/finish.h"

#include "core/envelope/facet_cell.h"
#include "core/geometry/indices.h"

namespace scallop::verifying {
namespace {

// About how many, over all faces that are not too steep. Every triangle has one at least.
constexpr double kSamples = 2e5;
constexpr int kTrianglesPerTask = 16;
constexpr double kSameSlope = 1e-6;

struct Sample {
  Vec3 point;
  double left, area;
};

bool isExpected(const Expectation& expected, const Triangle& triangle) {
  return upwardNormal(triangle).z >= std::cos(expected.steepest) - kSameSlope &&
         squaredNorm(triangle.areaVector()) > 0 &&
         std::binary_search(expected.faces.begin(), expected.faces.end(), triangle.face);
}

struct Sampler {
  const Simulation& simulation;
  const Progress& progress;
  double size;
  TouchFinder finder = simulation.part.newFinder();
  int hint = -1;
  std::vector<Sample> samples = {};

  void sample(const Triangle& triangle, const FacetCell& cell) {
    if (cell.radius() > size) {
      progress.poll();
      for (const FacetCell& half : cell.halves()) sample(triangle, half);
    } else if (simulation.isDue(triangle, cell.centre(), finder)) {
      samples.push_back({cell.centre(), std::max(0.0, simulation.leftAt(cell.centre(), hint)), cell.area()});
    }
  }
};

}  // namespace

bool Simulation::isDue(const Triangle& triangle, const Vec3& point, TouchFinder& finder) const {
  return isExpected(expected, triangle) && part.canTouch(triangle, point, expected.floor, finder);
}

double Simulation::leftAt(const Vec3& point, int& hint) const {
  return std::min({sweep.gapAt(point, hint), std::max(0.0, expected.stockTop - point.z), norm(bounds.size())});
}

Finish measureFinish(const Simulation& simulation, const Progress& progress) {
  std::vector<const Triangle*> triangles;
  double area = 0;
  for (const Triangle& triangle : simulation.part.triangles()) {
    if (!isExpected(simulation.expected, triangle)) continue;
    triangles.push_back(&triangle);
    area += norm(triangle.areaVector()) / 2;
  }
  // Slivers have length but hardly any area.
  const double size = std::max(std::sqrt(area / kSamples), norm(simulation.bounds.size()) / kSamples);
  std::vector<Sample> samples = joined(progress.mapRuns(countOf(triangles), kTrianglesPerTask, [&](int first, int end) {
    Sampler sampler{simulation, progress, size};
    for (int t = first; t < end; ++t) sampler.sample(*triangles[t], FacetCell(*triangles[t]));
    return std::move(sampler.samples);
  }));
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
