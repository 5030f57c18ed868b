#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <TopoDS.hxx>

#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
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

void summarize(const exchange::Part& part, Report& report) {
  const int solids = query::count(part.shape, TopAbs_SOLID);
  const int faces = query::count(part.shape, TopAbs_FACE);
  const double volume = query::volume(part.shape);
  const double area = query::area(part.shape);
  const double tolerance = query::greatestTolerance(part.shape);
  const bool valid = query::isValid(part.shape);
  const Bnd_Box box = query::tightBounds(part.shape);
  report.json = {{"format", nameOf(part.format)},
                 {"solids", solids},
                 {"faces", faces},
                 {"volume", volume},
                 {"area", area},
                 {"bounds", {{"min", coordinatesOf(box.CornerMin())}, {"max", coordinatesOf(box.CornerMax())}}},
                 {"tolerance", tolerance},
                 {"valid", valid}};
  report.text = fmt::format(
      "format     {}\nsolids     {}\nfaces      {}\nvolume     {:.7g} mm3\narea       {:.7g} mm2\n"
      "bounds     {} to {} mm\ntolerance  {:.3g} mm\nvalid      {}\n",
      nameOf(part.format), solids, faces, volume, area, textOf(box.CornerMin()), textOf(box.CornerMax()), tolerance,
      valid ? "yes" : "no");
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
  const exchange::Part part = readInput(invocation, report);
  if (part.whyNoSolid) report.warnings.push_back(plugin::describe(*part.whyNoSolid));
  const std::vector<int> chosen = invocation.arguments.faceNumbers(kFaces, part.shape);
  summarize(part, report);
  if (!chosen.empty()) listFaces(part.shape, chosen, report);
}

const Registration kInfo({"info",
                          "Describe a part and its faces",
                          "",
                          {kFaces},
                          {"scallop info part.step --faces all", "scallop info part.step --faces +z --json"},
                          run});

}  // namespace
}  // namespace scallop::cli
