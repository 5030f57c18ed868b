#include "occt_bridge/query/open_bodies.h"

#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <map>

#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/widest_gap.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::query {
namespace {

constexpr int kChordsInAnEdge = 16;
// The area of a skin's openings, as a share of its own. A flat sheet has 1, and a bowl that is half a ball 0.5.
constexpr double kMostlyClosed = 0.5, kBent = 0.99;

// The area that each loop of free edges spans, seen from where it is largest, summed over the loops.
double openingsOf(const TopoDS_Shape& skin) {
  TopTools_IndexedMapOfShape edges;
  std::map<int, std::vector<TopoDS_Edge>> uses;
  for (TopExp_Explorer edge(skin, TopAbs_EDGE); edge.More(); edge.Next())
    uses[edges.Add(edge.Current())].push_back(TopoDS::Edge(edge.Current()));
  const TopTools_IndexedMapOfShape vertices = subShapes(skin, TopAbs_VERTEX);
  Groups loops(vertices.Extent() + 1);
  std::vector<std::pair<int, Vec3>> fans;  // a vertex of each free edge, and the area that the edge sweeps round zero
  for (const auto& entry : uses) {
    const TopoDS_Edge& edge = entry.second.front();
    if (entry.second.size() > 1 || BRep_Tool::Degenerated(edge)) continue;
    const int first = vertices.FindIndex(TopExp::FirstVertex(edge));
    loops.join(first, vertices.FindIndex(TopExp::LastVertex(edge)));
    const BRepAdaptor_Curve curve(edge);
    const auto at = [&](int i) {
      return vecOf(curve.Value(lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * i / kChordsInAnEdge)).XYZ());
    };
    for (int i = 0; i < kChordsInAnEdge; ++i)
      fans.emplace_back(first, cross(at(i), at(i + 1)) * (edge.Orientation() == TopAbs_REVERSED ? -0.5 : 0.5));
  }
  std::map<int, Vec3> spans;
  for (const auto& [vertex, fan] : fans) spans[loops.of(vertex)] += fan;
  double area = 0;
  for (const auto& entry : spans) area += norm(entry.second);
  return area;
}

bool isBody(const TopoDS_Shape& skin, const TopoDS_Shape& shape, bool isStatedSolid) {
  if (count(skin, TopAbs_FACE) < 2) return false;
  const double area = query::area(skin), open = openingsOf(skin) / area;
  if (isStatedSolid || open < kMostlyClosed) return true;
  double areaOfSolids = 0;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More() && open < kBent; solid.Next())
    areaOfSolids += query::area(solid.Current());
  return open < kBent && area > areaOfSolids;
}

}  // namespace

std::optional<Failure> openBodyAmong(const std::vector<TopoDS_Shape>& skins, const TopoDS_Shape& shape,
                                     bool isStatedSolid) {
  for (const TopoDS_Shape& skin : skins) {
    const std::optional<Gap> gap = isBody(skin, shape, isStatedSolid) ? widestGapOf(skin) : std::nullopt;
    if (!gap) continue;
    return Failure{
        FailureCode::notASolid,
        fmt::format("a body of {} faces is not closed: it has a gap{}; close it in the program that made the "
                    "part, or choose the other solids to work on them alone",
                    count(skin, TopAbs_FACE), gap->width ? fmt::format(" {:.3g} mm wide", *gap->width) : ""),
        {},
        {{gap->place.X(), gap->place.Y(), gap->place.Z()}}};
  }
  return std::nullopt;
}

std::optional<Failure> openBodyIn(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> skins;
  for (TopExp_Explorer shell(shape, TopAbs_SHELL, TopAbs_SOLID); shell.More(); shell.Next())
    if (!BRep_Tool::IsClosed(shell.Current())) skins.push_back(shell.Current());
  return openBodyAmong(skins, shape);
}

}  // namespace scallop::query
