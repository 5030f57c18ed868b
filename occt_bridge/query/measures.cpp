#include "occt_bridge/query/measures.h"

#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>

#include <TopoDS.hxx>
#include <algorithm>
#include <cmath>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/query/volume.h"

namespace scallop::query {
namespace {

// Without a stated error OCCT integrates at a fixed order, which is off by percents on free-form faces.
constexpr double kRelativeIntegrationError = 1e-6;

}  // namespace

TopTools_IndexedMapOfShape subShapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape map;
  TopExp::MapShapes(shape, type, map);
  return map;
}

std::vector<TopoDS_Face> facesOf(const TopoDS_Shape& shape) {
  const TopTools_IndexedMapOfShape all = subShapes(shape, TopAbs_FACE);
  std::vector<TopoDS_Face> faces(all.Extent());
  std::transform(all.cbegin(), all.cend(), faces.begin(), [](const TopoDS_Shape& face) { return TopoDS::Face(face); });
  return faces;
}

std::vector<TopoDS_Face> facesNumbered(const TopoDS_Shape& shape, const std::vector<int>& numbers) {
  const std::vector<TopoDS_Face> all = facesOf(shape);
  std::vector<TopoDS_Face> faces(numbers.size());
  std::transform(numbers.begin(), numbers.end(), faces.begin(), [&](int number) { return all.at(number - 1); });
  return faces;
}

int count(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) { return subShapes(shape, type).Extent(); }

double volume(const TopoDS_Shape& shape) {
  double sum = 0;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    sum += enclosedVolume(solid.Current());
  }
  return sum;
}

double area(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> faces;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) faces.push_back(face.Current());
  std::vector<double> areas(faces.size());
  forEachIndex(countOf(faces), [&](int f) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(faces[f], properties, kRelativeIntegrationError);
    areas[f] = properties.Mass();
  });
  return std::accumulate(areas.begin(), areas.end(), 0.0);
}

double greatestTolerance(const TopoDS_Shape& shape) {
  return std::max({BRep_Tool::MaxTolerance(shape, TopAbs_VERTEX), BRep_Tool::MaxTolerance(shape, TopAbs_EDGE),
                   BRep_Tool::MaxTolerance(shape, TopAbs_FACE)});
}

bool isValid(const TopoDS_Shape& shape) { return BRepCheck_Analyzer(shape).IsValid(); }

Bnd_Box looseBounds(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, /*useTriangulation=*/false);
  return box;
}

double size(const TopoDS_Shape& shape) { return std::sqrt(looseBounds(shape).SquareExtent()); }

}  // namespace scallop::query
