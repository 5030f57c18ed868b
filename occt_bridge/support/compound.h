// Shapes made of others.
#pragma once

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Solid.hxx>
#include <vector>

namespace scallop {

template <class Shape = TopoDS_Shape>
TopoDS_Compound compoundOf(const std::vector<Shape>& shapes) {
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) builder.Add(compound, shape);
  return compound;
}

// Null for none, the shape itself for one, and a compound of more.
inline TopoDS_Shape bundleOf(const std::vector<TopoDS_Shape>& shapes) {
  if (shapes.empty()) return {};
  return shapes.size() == 1 ? shapes.front() : compoundOf(shapes);
}

inline TopoDS_Solid solidOf(const TopoDS_Shape& shell) {
  const BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

}  // namespace scallop
