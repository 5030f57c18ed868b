#include "occt_bridge/document/derived_part.h"

#include <TopExp_Explorer.hxx>
#include <TopTools_ListOfShape.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

namespace scallop::document {
namespace {

// Null if the face has no label of its own.
TDF_Label labelOfPlaced(const Occurrence& occurrence, const TopoDS_Shape& face) {
  TDF_Label label;
  XCAFDoc_DocumentTool::ShapeTool(occurrence.part)
      ->FindSubShape(occurrence.part, face.Moved(occurrence.placement.Inverted(), false), label);
  return label;
}

void inheritLooksOfPart(const Occurrence& occurrence, const TDF_Label& to) {
  for (const TDF_Label& label : occurrence.path) copyLooks(label, to);
  copyLooks(occurrence.part, to);
}

}  // namespace

// From the outside in, so that the face's own colour wins.
void inheritLooks(const Occurrence& occurrence, const TopoDS_Shape& face, const TDF_Label& to) {
  inheritLooksOfPart(occurrence, to);
  if (const TDF_Label label = labelOfPlaced(occurrence, face); !label.IsNull()) copyLooks(label, to);
}

TDF_Label addDerivedPart(const Document& document, const TopoDS_Shape& shape, const FaceMap& map,
                         const std::string& suffix) {
  const std::vector<Occurrence> occurrences = occurrencesOf(document);
  const TDF_Label part = addPart(document, shape, "Part" + suffix);
  const Occurrence* first = nullptr;
  for (const Occurrence& occurrence : occurrences) {
    for (TopExp_Explorer face(occurrence.shape(), TopAbs_FACE); face.More(); face.Next()) {
      const TopTools_ListOfShape* images = map.Seek(face.Current());
      if (images == nullptr) continue;
      if (first == nullptr) {
        first = &occurrence;
        inheritLooksOfPart(occurrence, part);
        if (const std::string name = nameOf(occurrence.part); !name.empty()) setName(part, name + suffix);
      }
      if (first == &occurrence && labelOfPlaced(occurrence, face.Current()).IsNull()) continue;
      for (const TopoDS_Shape& image : *images) inheritLooks(occurrence, face.Current(), labelOf(part, image));
    }
  }
  return part;
}

}  // namespace scallop::document
