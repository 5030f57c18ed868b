// bench_spot COLUMNS ROWS
// Times the outward shell of a tiled plate with a buttressed post, with and without one corner that no mitre closes.
#include <scallop/shell.h>

#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <array>

#include "bench/support/measure.h"
#include "bench/support/plate.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/require.h"

namespace scallop::bench {
namespace {

TopoDS_Shape prismOf(const std::array<gp_Pnt, 4>& corners, const gp_Vec& along) {
  BRepBuilderAPI_MakePolygon outline(corners[0], corners[1], corners[2], corners[3], true);
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), along).Shape();
}

// The post hangs under the plate. With no `inset`, the slanting side of its buttress ends on the post's own edge.
TopoDS_Shape withPost(const TopoDS_Shape& plate, double inset) {
  const TopoDS_Shape plan = prismOf({{{10, 20 - inset, 0}, {7, 17 - inset, 0}, {7, 12, 0}, {10, 12, 0}}}, {0, 0, -20});
  const TopoDS_Shape profile = prismOf({{{10, 0, 0}, {10, 0, -10}, {7, 0, -7}, {7, 0, 0}}}, {0, 30, 0});
  const TopoDS_Shape post = BRepPrimAPI_MakeBox(gp_Pnt(10, 10, -20), 10, 10, 20).Shape();
  return BRepAlgoAPI_Fuse(plate, BRepAlgoAPI_Fuse(post, BRepAlgoAPI_Common(plan, profile).Shape()).Shape()).Shape();
}

void run(const Arguments& arguments) {
  const TopoDS_Shape plate = tiledPlate(std::stoi(arguments.at(0)), std::stoi(arguments.at(1)));
  const TopoDS_Shape good = withPost(plate, 3), bad = withPost(plate, 0);
  ShellOptions options;
  options.thickness = 1;
  options.direction = Direction::outward;
  const auto remediesOf = [&](const TopoDS_Shape& part) {
    const SolidResult result = shell(part, options);
    require(!result.failure, "the plate is refused");
    return static_cast<double>(result.remedies.size());
  };
  report("faces", query::count(bad, TopAbs_FACE));
  report("good_remedies", remediesOf(good));
  report("bad_remedies", remediesOf(bad));
  const std::vector<double> seconds =
      bestSeconds(7, {[&] { remediesOf(good); }, [&] { remediesOf(bad); }}, Clock::wall);
  report("good_seconds", seconds[0]);
  report("bad_seconds", seconds[1]);
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
