// bench_heights STL RADIUS MESH_OUT CENTRES_OUT
#include "bench/support/measure.h"
#include "bench/support/samples.h"
#include "core/machining/envelope/ball_envelope.h"

namespace scallop::bench {
namespace {

constexpr int kLines = 200, kPointsInALine = 1000;
constexpr int kRounds = 5;

void run(const Arguments& arguments) {
  const std::vector<Triangle> mesh = sampleMesh(arguments.at(0));
  const double radius = std::stod(arguments.at(1));
  const Box2 plan = flat(boxOf(mesh));
  std::vector<Vec2> points;
  for (int line = 0; line < kLines; ++line) {
    for (int i = 0; i < kPointsInALine; ++i)
      points.push_back(plan.at((i + 0.5) / kPointsInALine, (line + 0.5) / kLines));
  }

  std::vector<BallRest> rests(points.size());
  const auto drop = [&] {
    const BallEnvelope envelope(mesh, radius);
    for (size_t i = 0; i < points.size(); ++i)
      rests[i] = envelope.restAt(points[i], i > 0 ? rests[i - 1].triangle : -1);
  };
  onThreads(1, [&] { report("seconds", bestSeconds(kRounds, {drop})[0]); });
  report("triangles", mesh.size());

  std::vector<double> centres;
  for (size_t i = 0; i < points.size(); ++i) centres.insert(centres.end(), {points[i].x, points[i].y, rests[i].height});
  writeMesh(arguments.at(2), mesh);
  writeNumbers(arguments.at(3), centres);
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
