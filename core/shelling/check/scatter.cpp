#include "core/shelling/check/scatter.h"

#include <cmath>
#include <numeric>

#include "core/shelling/numbers/check.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::wall_check;

std::vector<Sample> scatter(const FaceMeshes& meshes) {
  std::vector<double> areas(meshes.size());
  for (int face = 0; face < countOf(meshes); ++face)
    for (const Triangle& triangle : meshes[face]) areas[face] += norm(triangle.areaVector());
  const double total = std::accumulate(areas.begin(), areas.end(), 0.0);
  std::vector<Sample> samples;
  double owed = 0.5;
  for (int face = 0; face < countOf(meshes); ++face)
    for (const Triangle& triangle : meshes[face]) {
      const double area = norm(triangle.areaVector());
      if (area == 0) continue;
      owed += area * (kSamplesByArea / total + kSamplesPerFace / areas[face]);
      while (owed >= 1) {
        owed -= 1;
        const auto spread = [&](double step) { return std::fmod(0.5 + step * countOf(samples), 1.0); };
        double u = spread(kSpreadSteps[0]), v = spread(kSpreadSteps[1]);
        if (u + v > 1) u = 1 - u, v = 1 - v;
        samples.push_back({triangle.a + (triangle.b - triangle.a) * u + (triangle.c - triangle.a) * v,
                           unit(triangle.areaVector()), face, spread(kSpreadSteps[2])});
      }
    }
  return samples;
}

}  // namespace scallop::shelling
