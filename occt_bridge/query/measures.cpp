#include "occt_bridge/query/measures.h"

#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>

#include <algorithm>
#include <cmath>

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

int count(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) { return subShapes(shape, type).Extent(); }

double volume(const TopoDS_Shape& shape) {
  double sum = 0;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    sum += enclosedVolume(solid.Current());
  }
  return sum;
}

double area(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties, kRelativeIntegrationError);
  return properties.Mass();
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
