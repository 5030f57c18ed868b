#include "occt_bridge/document/solids.h"

#include <TopExp_Explorer.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::document {
namespace {

std::vector<std::string> namesOf(const Occurrence& occurrence, const TopoDS_Shape& solid) {
  std::vector<TDF_Label> labels{occurrence.part};
  if (TDF_Label own; XCAFDoc_DocumentTool::ShapeTool(occurrence.part)->FindSubShape(occurrence.part, solid, own)) {
    labels.insert(labels.begin(), own);
  }
  labels.insert(labels.end(), occurrence.path.rbegin(), occurrence.path.rend());
  std::vector<std::string> names;
  for (const TDF_Label& label : labels) {
    if (std::string name = nameOf(label); !name.empty()) names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

std::vector<Solid> solidsOf(const Document& document, const TopoDS_Shape& shape) {
  const TopTools_IndexedMapOfShape numbers = query::subShapes(shape, TopAbs_SOLID);
  std::vector<Solid> solids(numbers.Extent());
  for (const Occurrence& occurrence : occurrencesOf(document)) {
    for (TopExp_Explorer solid(XCAFDoc_ShapeTool::GetShape(occurrence.part), TopAbs_SOLID); solid.More();
         solid.Next()) {
      const TopoDS_Shape placed = solid.Current().Moved(occurrence.placement, false);
      if (const int number = numbers.FindIndex(placed)) {
        solids[number - 1] = {occurrence, placed, solid.Current(), namesOf(occurrence, solid.Current())};
      }
    }
  }
  for (const Solid& solid : solids) {
    if (solid.placed.IsNull()) throw FailureError(FailureCode::internalError, "a solid is in no part of the document");
  }
  return solids;
}

}  // namespace scallop::document
