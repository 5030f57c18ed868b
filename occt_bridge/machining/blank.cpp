#include "occt_bridge/machining/blank.h"

#include <fmt/format.h>

#include <BRepPrimAPI_MakeBox.hxx>
#include <Bnd_Box.hxx>

#include "core/machining/stock/stock_mesh.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/support/indices.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/machining/tools.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/require.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::machining {
namespace {

using toolpath::vecOf;

bool isSquareToPart(const Setup& setup) { return std::count(setup.up.begin(), setup.up.end(), 0.0) == 2; }

// Null for the part's own box.
TopoDS_Shape shapeOf(const Stock& stock, const Setup& setup) {
  require(!stock.box || stock.shape.IsNull(), "the stock is either a box or a shape");
  TopoDS_Shape shape = stock.shape;
  if (stock.box) {
    const Box3 box = Box3::spanning(vecOf((*stock.box)[0]), vecOf((*stock.box)[1]));
    const Vec3 size = box.size();
    require(std::isfinite(norm(vecOf((*stock.box)[0]) - vecOf((*stock.box)[1]))) &&
                std::min({size.x, size.y, size.z}) >= toolpath::kLeastTolerance,
            "the stock's corners must differ in X, Y and Z");
    shape = BRepPrimAPI_MakeBox(gp_Pnt(xyzOf(box.low)), gp_Pnt(xyzOf(box.high))).Shape();
  } else if (!shape.IsNull()) {
    require(query::count(shape, TopAbs_SOLID) > 0 || !query::meshFaces(shape).empty(),
            "the stock must be a solid or a mesh");
  }
  return shape.IsNull() ? shape : shape.Moved(transformOf(setup));
}

}  // namespace

Box3 stockBoxOf(const Stock& stock, const Setup& setup, const Box3& partBounds) {
  const TopoDS_Shape shape = shapeOf(stock, setup);
  return shape.IsNull() ? partBounds : boundsOf(shape);
}

void refuseSmallStock(const Vec3& outside, const Setup& setup) {
  throw FailureError({FailureCode::invalidArgument,
                      "the stock does not hold the part",
                      {},
                      toolpath::coordinatesOf(toolpath::SetupFrame(setup).pointInPart(outside))});
}

Blank::Blank(const Stock& stock, const Setup& setup, const Box3& partBounds, double tolerance)
    : box_(stockBoxOf(stock, setup, partBounds)), tolerance_(tolerance) {
  requireModestJob(box_, {});
  for (const Vec3& corner : {partBounds.low, partBounds.high}) {
    if (box_.grown(tolerance).overlaps({corner, corner})) continue;
    const auto text = [](const Box3& box) {
      return fmt::format("{:.6g} to {:.6g}", fmt::join(toolpath::coordinatesOf(box.low), ","),
                         fmt::join(toolpath::coordinatesOf(box.high), ","));
    };
    throw FailureError(
        FailureCode::invalidArgument,
        fmt::format("the stock does not hold the part: on the machine the stock is from {}, and the part "
                    "from {}",
                    text(box_), text(partBounds)));
  }
  if (!stock.shape.IsNull() || (stock.box && !isSquareToPart(setup)))
    mesh_ = meshPart(shapeOf(stock, setup), toolpath::kMeshShare * tolerance).triangles;
  for (const EarlierProgram& program : stock.earlier) {
    const auto read = [&] { append(earlier_, readWithTools(program.gcode, numberedTools(program.tools)).runs); };
    if (std::optional<Failure> failure = failureOf(read)) {
      failure->message = "in an earlier program, " + failure->message;
      throw FailureError(*failure);
    }
  }
}

double Blank::leastToolRadius(double radius) const {
  for (const stock::Run& run : earlier_) radius = std::min(radius, run.tool.diameter / 2);
  return radius;
}

bool Blank::hasMetBall() const {
  return std::any_of(earlier_.begin(), earlier_.end(),
                     [](const stock::Run& run) { return run.tool.shape == ToolShape::ball; });
}

stock::StockModel Blank::whole(double toolRadius) const {
  const double cell = stock::cellSizeFor(flat(box_), leastToolRadius(toolRadius));
  return mesh_.empty() ? stock::StockModel(box_, cell, tolerance_) : stock::StockModel(mesh_, cell, tolerance_);
}

void Blank::runEarlierPrograms(stock::StockModel& model, const Progress& progress) const {
  stock::replay(earlier_, model, progress);
}

Facets facetsOf(const stock::StockModel& model, const Setup& setup) {
  const toolpath::SetupFrame frame(setup);
  const auto inPart = [&](const Vec3& p) { return toolpath::coordinatesOf(frame.pointInPart(p)); };
  Facets facets;
  for (const Triangle& t : stock::meshOf(model)) facets.push_back({inPart(t.a), inPart(t.b), inPart(t.c)});
  return facets;
}

}  // namespace scallop::machining

namespace scallop {

OriginResult originAt(const Landmark& landmark, const TopoDS_Shape& part, const Stock& stock, const Coordinates& up) {
  return resultOf([&] {
    const double length = norm(toolpath::vecOf(up));
    require(length > 0 && std::isfinite(length), "up must be a direction");
    require(!part.IsNull(), "the shape has no face to machine");
    const Setup setup{up};
    Box3 box = machining::boundsOf(part.Moved(machining::transformOf(setup)));
    if (landmark.body == Landmark::Body::stock) box = machining::stockBoxOf(stock, setup, box);
    Vec3 point = landmark.place == Landmark::Place::corner ? box.low : box.centre();
    point.z = landmark.height == Landmark::Height::top ? box.high.z : box.low.z;
    return OriginResult{{}, toolpath::coordinatesOf(toolpath::SetupFrame(setup).pointInPart(point))};
  });
}

}  // namespace scallop
