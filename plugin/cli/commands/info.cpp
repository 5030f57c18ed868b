#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <TopoDS.hxx>

#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "plugin/cli/input.h"
#include "plugin/operations/failure_text.h"

namespace scallop::cli {
namespace {

using Json = nlohmann::ordered_json;

const plugin::Option kFaces{"faces", plugin::OptionKind::faces, "FACES",
                            "List these faces, each with its kind of surface, its area and a point on it"};

std::array<double, 3> coordinatesOf(const gp_Pnt& point) { return {point.X(), point.Y(), point.Z()}; }

// Without the noise that would print 0 as 1e-15.
std::string textOf(const gp_Pnt& point) {
  std::array<double, 3> rounded = coordinatesOf(point);
  for (double& coordinate : rounded) coordinate = std::round(coordinate * 1e5) / 1e5 + 0.0;
  return fmt::format("{:.10g}", fmt::join(rounded, ","));
}

struct Summary {
  int solids = 0;
  std::size_t triangles = 0;
  double volume = 0, area = 0;
  bool valid = false;
};

Summary summaryOfSolids(const TopoDS_Shape& shape, bool valid) {
  return {query::count(shape, TopAbs_SOLID), 0, query::volume(shape), query::area(shape), valid};
}

Summary summaryOfMesh(const TopoDS_Shape& shape, const std::vector<int>& meshes) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(shape, TopAbs_FACE);
  std::vector<Triangle> triangles;
  for (const int number : meshes) query::addTriangles(TopoDS::Face(faces(number)), number, triangles);
  Summary summary{0, triangles.size(), 0, 0, shape.Closed()};
  for (const Triangle& triangle : triangles) summary.area += norm(triangle.areaVector()) / 2;
  if (summary.valid) summary.volume = volumeWithin(triangles);
  return summary;
}

void summarize(const exchange::Part& part, const Summary& summary, Report& report) {
  const int faces = query::count(part.shape, TopAbs_FACE);
  const double tolerance = query::greatestTolerance(part.shape);
  const Bnd_Box box = query::tightBounds(part.shape);
  report.json = {{"format", nameOf(part.format)},
                 {"solids", summary.solids},
                 {"faces", faces},
                 {"volume", summary.volume},
                 {"area", summary.area},
                 {"bounds", {{"min", coordinatesOf(box.CornerMin())}, {"max", coordinatesOf(box.CornerMax())}}},
                 {"tolerance", tolerance},
                 {"valid", summary.valid}};
  if (summary.triangles > 0) report.json["triangles"] = summary.triangles;
  const std::string counts = summary.triangles > 0 ? fmt::format("triangles  {}", summary.triangles)
                                                   : fmt::format("solids     {}\nfaces      {}", summary.solids, faces);
  report.text = fmt::format(
      "format     {}\n{}\nvolume     {:.7g} mm3\narea       {:.7g} mm2\n"
      "bounds     {} to {} mm\ntolerance  {:.3g} mm\nvalid      {}\n",
      nameOf(part.format), counts, summary.volume, summary.area, textOf(box.CornerMin()), textOf(box.CornerMax()),
      tolerance, summary.valid ? "yes" : "no");
}

void listFaces(const TopoDS_Shape& shape, const std::vector<int>& numbers, Report& report) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(shape, TopAbs_FACE);
  report.text += fmt::format("\n{:>5}  {:<10}  {:>12}  {}\n", "face", "surface", "area", "point");
  for (const int number : numbers) {
    const TopoDS_Face& face = TopoDS::Face(faces(number));
    const char* surface = query::surfaceKind(face);
    const double area = query::area(face);
    const auto point = query::pointInside(face);
    report.json["face_list"].push_back({{"number", number},
                                        {"surface", surface},
                                        {"area", area},
                                        {"point", point ? Json(coordinatesOf(*point)) : Json()}});
    report.text +=
        fmt::format("{:>5}  {:<10}  {:>12.6g}  {}\n", number, surface, area, point ? "@" + textOf(*point) : "");
  }
}

void run(const Invocation& invocation, Report& report) {
  exchange::Part part = readInput(invocation, report);
  if (const std::vector<int> meshes = query::meshFaces(part.shape); !meshes.empty()) {
    if (invocation.arguments.has(kFaces)) plugin::refuseArgument("the part is a mesh, which has no faces to list");
    return summarize(part, summaryOfMesh(part.shape, meshes), report);
  }
  bool valid = query::isValid(part.shape);
  if (!valid) {
    Invocation again = invocation;
    again.reading.healing = exchange::Healing::thorough;
    part = readInput(again, report);
    valid = part.isRepaired && query::isValid(part.shape);
  }
  if (part.whyNoSolid) report.warnings.push_back(plugin::describe(*part.whyNoSolid));
  const std::vector<int> chosen = invocation.arguments.faceNumbers(kFaces, part.shape);
  summarize(part, summaryOfSolids(part.shape, valid), report);
  if (!chosen.empty()) listFaces(part.shape, chosen, report);
}

const Registration kInfo({"info",
                          "Describe a part and its faces",
                          "",
                          {kFaces},
                          {"scallop info part.step --faces all", "scallop info part.step --faces +z --json"},
                          run,
                          plugin::Presence::required,
                          {},
                          exchange::Meshes::accepted});

}  // namespace
}  // namespace scallop::cli
