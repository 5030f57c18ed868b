#include "plugin/xcaf/presentation.h"

#include <AIS_DisplayMode.hxx>
#include <AIS_Point.hxx>
#include <AIS_Shape.hxx>
#include <Aspect_PolygonOffsetMode.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <Geom_CartesianPoint.hxx>
#include <Poly_Triangulation.hxx>
#include <Prs3d_LineAspect.hxx>
#include <Prs3d_PointAspect.hxx>
#include <TopoDS_Face.hxx>
#include <XCAFPrs_AISObject.hxx>
#include <gp_Pln.hxx>

#include <algorithm>

#include "occt_bridge/support/compound.h"

namespace scallop::xcaf {
namespace {

constexpr int kSlicingPlanes = 5;
constexpr double kStockTransparency = 0.5;
constexpr float kStockSetBack = 4;  // the part has 1

Handle(AIS_Shape) shaded(const TopoDS_Shape& shape, const Quantity_Color& colour, double transparency) {
  Handle(AIS_Shape) object = new AIS_Shape(shape);
  object->SetDisplayMode(AIS_Shaded);
  object->SetMaterial(Graphic3d_NameOfMaterial_Plastified);
  object->SetColor(colour);
  if (transparency > 0) object->SetTransparency(transparency);
  object->Attributes()->SetFaceBoundaryDraw(transparency > 0);
  object->Attributes()->SetFaceBoundaryAspect(new Prs3d_LineAspect(colour, Aspect_TOL_SOLID, 1.5));
  return object;
}

// The host may have turned automatic meshing off.
TopoDS_Shape meshed(const Shapes& shapes, double size) {
  TopoDS_Shape all = compoundOf(shapes);
  const BRepMesh_IncrementalMesh mesher(all, size / 100, /*isRelative=*/false, /*theAngDeflection=*/0.3);
  return all;
}

Handle(AIS_InteractiveObject) pointMark(const Model& model, const Coordinates& point, const Quantity_Color& colour) {
  const gp_Pnt place = gp_Pnt(point[0], point[1], point[2]).Transformed(model.scaling());
  Handle(AIS_InteractiveObject) mark = new AIS_Point(new Geom_CartesianPoint(place));
  mark->Attributes()->SetPointAspect(new Prs3d_PointAspect(Aspect_TOM_O_PLUS, colour, 4));
  mark->SetZLayer(Graphic3d_ZLayerId_Topmost);
  return mark;
}

}  // namespace

Objects objectsOf(const document::Document& document, const std::vector<TDF_Label>& labels) {
  Objects objects;
  if (labels.empty()) return objects;
  for (document::Occurrence& occurrence : document::occurrencesOf(document)) {
    std::vector<TDF_Label>& path = occurrence.path;
    path.push_back(occurrence.part);
    if (std::find_first_of(path.begin(), path.end(), labels.begin(), labels.end()) == path.end()) continue;
    const Handle(XCAFPrs_AISObject) object = new XCAFPrs_AISObject(occurrence.part);
    object->DispatchStyles();
    object->SetDisplayMode(AIS_Shaded);
    object->SetLocalTransformation(occurrence.placement.Transformation());
    objects.emplace_back(object);
  }
  return objects;
}

Objects faultMarks(const Model& model, const std::vector<int>& faces, const std::optional<Coordinates>& point) {
  const Quantity_Color red(0.9, 0.05, 0.05, Quantity_TOC_sRGB);
  Objects marks;
  if (const TopoDS_Shape shape = model.hostFaces(faces); shape.NbChildren() > 0) {
    marks.emplace_back(shaded(shape, red, 0.25));
  }
  if (point) marks.push_back(pointMark(model, *point, Quantity_NOC_BLACK));
  for (const Handle(AIS_InteractiveObject) & mark : marks) mark->SetZLayer(Graphic3d_ZLayerId_Topmost);
  return marks;
}

Objects remedyMarks(const Model& model, const std::vector<Remedy>& remedies) {
  const Quantity_Color orange(0.95, 0.5, 0.05, Quantity_TOC_sRGB);
  Objects marks;
  for (const Remedy& remedy : remedies) marks.push_back(pointMark(model, remedy.point, orange));
  return marks;
}

Objects stockMarks(const Model& model, const Facets& stock) {
  if (stock.empty()) return {};
  // No corner is shared, so each triangle is shaded flat and walls stay crisp.
  const int count = static_cast<int>(stock.size());
  const Handle(Poly_Triangulation) mesh = new Poly_Triangulation(3 * count, count, /*theHasUVNodes=*/false);
  const gp_Trsf scaling = model.scaling();
  for (int t = 0; t < count; ++t) {
    for (int k = 0; k < 3; ++k) {
      const Coordinates& p = stock[t][k];
      mesh->SetNode(3 * t + k + 1, gp_Pnt(p[0], p[1], p[2]).Transformed(scaling));
    }
    mesh->SetTriangle(t + 1, Poly_Triangle(3 * t + 1, 3 * t + 2, 3 * t + 3));
  }
  mesh->ComputeNormals();
  TopoDS_Face face;
  BRep_Builder().MakeFace(face, mesh);
  const Handle(AIS_Shape) mark = shaded(face, Quantity_Color(0.85, 0.7, 0.4, Quantity_TOC_sRGB), kStockTransparency);
  mark->Attributes()->SetFaceBoundaryDraw(false);
  mark->Attributes()->SetAutoTriangulation(false);
  // Behind the part where the two coincide, so that only stock which is left shows there.
  mark->SetPolygonOffsets(Aspect_POM_Fill, kStockSetBack, kStockSetBack);
  return Objects(1, mark);
}

Objects slicingMarks(const Model& model, const Bnd_Box& bounds, const Coordinates& normal) {
  if (bounds.IsVoid()) return {};
  const Bnd_Box box = bounds.Transformed(model.scaling());
  const double size = std::sqrt(box.SquareExtent());
  const gp_Ax2 frame((box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2, gp_Dir(normal[0], normal[1], normal[2]));
  const auto reach = [&](const gp_Dir& along) {
    const gp_XYZ half = (box.CornerMax().XYZ() - box.CornerMin().XYZ()) / 2;
    const double extent =
        std::abs(half.X() * along.X()) + std::abs(half.Y() * along.Y()) + std::abs(half.Z() * along.Z());
    return extent + size / 40;
  };
  const auto at = [&](double height) { return frame.Translated(gp_Vec(frame.Direction()) * height); };

  const double depth = reach(frame.Direction()), u = reach(frame.XDirection()), v = reach(frame.YDirection());
  Shapes planes;
  for (int index = 0; index < kSlicingPlanes; ++index) {
    const double height = depth * ((2.0 * index + 1) / kSlicingPlanes - 1);
    planes.push_back(BRepBuilderAPI_MakeFace(gp_Pln(at(height)), -u, u, -v, v));
  }
  const Shapes arrow{BRepPrimAPI_MakeCylinder(at(-depth), size / 200, 2 * depth + size / 10),
                     BRepPrimAPI_MakeCone(at(depth + size / 10), size / 60, 0, size / 15)};
  const Quantity_Color blue(0.05, 0.35, 0.9, Quantity_TOC_sRGB);
  return {shaded(meshed(planes, size), blue, 0.9), shaded(meshed(arrow, size), blue, 0)};
}

}  // namespace scallop::xcaf
