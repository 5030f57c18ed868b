// What was read from a file, in millimetres.
#pragma once

#include <scallop/failure.h>

#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include <optional>
#include <string>
#include <vector>

#include "occt_bridge/exchange/file_format.h"

namespace scallop::exchange {

struct Part {
  FileFormat format = FileFormat::step;
  // As OCCT reads it, and so numbered as in Draw, unless loose faces or shells closed into solids. A mesh is one face
  // without a surface, whose `Closed` says whether it is watertight.
  TopoDS_Shape shape;
  // The same solids and faces, with the tree, names, colours and unit of the file.
  Handle(TDocStd_Document) document;
  // Set when `shape` is no mesh and holds no solid, which is no fault in a surface to be machined.
  std::optional<Failure> whyNoSolid;
  // Set when it holds solids, and also a body that is not closed, which work on all solids would pass over.
  std::optional<Failure> openBody;
  // Whether the file calls something a solid that is not closed.
  bool statesOpenSolid = false;
  std::vector<std::string> warnings;
  // Whether an invalid solid was made valid.
  bool isRepaired = false;
};

}  // namespace scallop::exchange
