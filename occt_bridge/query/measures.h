// Counts and sizes of a shape. Nothing here changes it.
#pragma once

#include <Bnd_Box.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>
#include <vector>

namespace scallop::query {

// Numbered from 1, as Draw's `explode` numbers them.
TopTools_IndexedMapOfShape subShapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum type);

// In that order.
std::vector<TopoDS_Face> facesOf(const TopoDS_Shape& shape);
std::vector<TopoDS_Face> facesNumbered(const TopoDS_Shape& shape, const std::vector<int>& numbers);

int count(const TopoDS_Shape& shape, TopAbs_ShapeEnum type);

// Of the solids only; negative for one that is inside out.
double volume(const TopoDS_Shape& shape);

double area(const TopoDS_Shape& shape);

double greatestTolerance(const TopoDS_Shape& shape);

// Whether BRepCheck accepts all of it, loose wires too. For solids, `flawsOf` is quicker and says where.
bool isValid(const TopoDS_Shape& shape);

// Quick, and may be larger than the shape.
Bnd_Box looseBounds(const TopoDS_Shape& shape);

Bnd_Box tightBounds(const TopoDS_Shape& shape);

// The diagonal of the loose bounds.
double size(const TopoDS_Shape& shape);

}  // namespace scallop::query
