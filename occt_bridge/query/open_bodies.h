// Telling a body that has lost a face from a sheet that lies beside the solids on purpose.
#pragma once

#include <scallop/failure.h>

#include <TopoDS_Shape.hxx>

#include <optional>
#include <vector>

namespace scallop::query {

// Work on `shape`'s solids alone would pass over such a body, so this is a refusal that names its gap. `skins` are the
// connected open shells beside those solids. One is a body if it is more than half closed, if it is bent and larger
// than all the solids together, or if `isStatedSolid` says that the file calls it a solid.
std::optional<Failure> openBodyAmong(const std::vector<TopoDS_Shape>& skins, const TopoDS_Shape& shape,
                                     bool isStatedSolid = false);

// The same for the shells of a shape that lie outside its solids.
std::optional<Failure> openBodyIn(const TopoDS_Shape& shape);

}  // namespace scallop::query
