#include "tests/occt_bridge/machining/paper_surfaces.h"

#include <array>

#include "occt_bridge/exchange/reading/read_part.h"

namespace scallop::test {
namespace {

using Row = std::array<double, 4>;

constexpr std::array<std::array<Row, 4>, 2> kHeights{
    {{{{0.48, 1.00, 0.80, 0.40}, {0.90, 1.41, 0.60, 0.60}, {1.00, 0.88, 0.00, 0.72}, {0.80, 0.60, 0.40, 0.80}}},
     {{{1.65, 3.05, 3.05, 2.05}, {3.05, 0.00, 4.10, 3.05}, {3.05, 4.10, 0.00, 3.05}, {2.05, 3.05, 3.05, 1.65}}}}};

Row bernstein(double t) {
  return {(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t};
}
Row slopes(double t) { return {-3 * (1 - t) * (1 - t), 3 * (1 - t) * (1 - 3 * t), 3 * t * (2 - 3 * t), 3 * t * t}; }

double blend(int number, const Row& alongX, const Row& alongY) {
  double sum = 0;
  for (int j = 0; j < 4; ++j) {
    for (int k = 0; k < 4; ++k) sum += kHeights[number - 1][j][k] * alongY[j] * alongX[k];
  }
  return sum;
}

}  // namespace

TopoDS_Shape paperSurface(int number) {
  return exchange::readPart(SCALLOP_FIXTURES_DIR "/slicing_surface_" + std::to_string(number) + ".step").shape;
}

SurfacePoint paperPoint(int number, double u, double v) {
  return {Vec3{3 * u, 3 * v, blend(number, bernstein(u), bernstein(v))} * kInch,
          unit({-blend(number, slopes(u), bernstein(v)), -blend(number, bernstein(u), slopes(v)), 3})};
}

}  // namespace scallop::test
