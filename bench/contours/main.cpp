// bench_contours PART RADIUS TOLERANCE MESH_OUT CENTRES_OUT
#include <scallop/contour.h>

#include "bench/support/measure.h"
#include "bench/support/samples.h"
#include "core/machining/contour/job.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::bench {
namespace {

constexpr int kLevels = 10;
constexpr int kRounds = 3;

void run(const Arguments& arguments) {
  TopoDS_Shape shape = sampleShape(arguments.at(0));
  const double radius = std::stod(arguments.at(1)), tolerance = std::stod(arguments.at(2));
  const Bnd_Box box = query::tightBounds(shape);
  const double spacing = (box.CornerMax().Z() - box.CornerMin().Z()) / kLevels;
  // The lowest plane is Z 0, and lies half a step above the bottom.
  gp_Trsf lift;
  lift.SetTranslation(gp_Vec(0, 0, -box.CornerMin().Z() - spacing / 2));
  shape.Move(lift);

  ContourOptions options;
  options.machining.tool = {ToolShape::ball, 2 * radius};
  options.machining.tolerance = tolerance;
  options.machining.floor = -spacing - 2 * radius;  // as the peer has none
  options.spacing = spacing;
  options.normal = {0, 0, 1};
  ContourResult result;
  std::vector<Triangle> mesh;
  const auto cut = [&] { result = contour(shape, options); };
  const auto meshAlone = [&] { mesh = meshPart(shape, slicing::kMeshShare * tolerance).triangles; };
  std::vector<double> seconds;
  onThreads(1, [&] { seconds = bestSeconds(kRounds, {cut, meshAlone}); });
  if (result.failure) throw FailureError(*result.failure);
  report("seconds", seconds[0]);
  report("mesh_seconds", seconds[1]);
  report("triangles", mesh.size());
  report("levels", kLevels);
  report("spacing", spacing);
  report("length", totalsOf(result.path).cutLength);

  std::vector<double> centres;
  for (const Move& move : result.path.moves) {
    if (move.kind == MoveKind::cut) centres.insert(centres.end(), {move.to[0], move.to[1], move.to[2] + radius});
  }
  writeMesh(arguments.at(3), mesh);
  writeNumbers(arguments.at(4), centres);
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
