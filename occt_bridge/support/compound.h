#pragma once

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

#include <vector>

namespace scallop {

inline TopoDS_Compound compoundOf(const std::vector<TopoDS_Shape>& shapes) {
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) builder.Add(compound, shape);
  return compound;
}

}  // namespace scallop
