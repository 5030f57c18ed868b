// bench_spot COLUMNS ROWS
// Times the outward shell of a tiled plate with a stepped post, open at the step, with and without one corner that no
// mitre closes.
#include <scallop/shell.h>

#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>

#include "bench/support/measure.h"
#include "bench/support/plate.h"
#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/require.h"

namespace scallop::bench {
namespace {

// The post hangs under the plate, and is thinner below a step. With no `rise`, its chamfer ends in the step's corner.
TopoDS_Shape withPost(const TopoDS_Shape& plate, double rise) {
  BRepBuilderAPI_MakePolygon outline;
  for (const auto& [x, y] : {std::pair{10.0, 10.0}, {20, 10}, {20, 18}, {13 - rise, 18}, {10, 15 + rise}})
    outline.Add(gp_Pnt(x, y, 0));
  outline.Close();
  const TopoDS_Shape upper =
      BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, 0, -10)).Shape();
  const TopoDS_Shape lower = BRepPrimAPI_MakeBox(gp_Pnt(10, 10, -20), 10, 5, 10).Shape();
  return BRepAlgoAPI_Fuse(plate, BRepAlgoAPI_Fuse(upper, lower).Shape()).Shape();
}

std::vector<TopoDS_Face> stepOf(const TopoDS_Shape& part) {
  std::vector<TopoDS_Face> faces = query::facesOf(part);
  eraseIf(faces, [](const TopoDS_Face& face) {
    const Bnd_Box box = query::looseBounds(face);
    return box.CornerMin().Z() < -11 || box.CornerMax().Z() > -9;
  });
  return faces;
}

void run(const Arguments& arguments) {
  const TopoDS_Shape plate = tiledPlate(std::stoi(arguments.at(0)), std::stoi(arguments.at(1)));
  const TopoDS_Shape good = withPost(plate, 2), bad = withPost(plate, 0);
  ShellOptions options;
  options.thickness = 1;
  options.direction = Direction::outward;
  const std::vector<TopoDS_Face> goodStep = stepOf(good), badStep = stepOf(bad);
  const auto remediesOf = [&](const TopoDS_Shape& part) {
    options.open = part.IsSame(good) ? goodStep : badStep;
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
