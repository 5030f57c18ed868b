#include "occt_bridge/document/adopt.h"

#include <TDF_LabelMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfOrientedShape.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>
#include <set>

#include "occt_bridge/document/derived_part.h"
#include "occt_bridge/document/reshape.h"
#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"

namespace scallop::document {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

// Sewing and healing move no face farther than this share of the model's size.
constexpr double kReachOfSize = 2e-3;

// The solids, and the shells and faces outside them.
Shapes piecesOf(const TopoDS_Shape& shape) {
  Shapes pieces;
  for (const auto& [type, outside] :
       {std::pair(TopAbs_SOLID, TopAbs_SHAPE), {TopAbs_SHELL, TopAbs_SOLID}, {TopAbs_FACE, TopAbs_SHELL}}) {
    for (TopExp_Explorer piece(shape, type, outside); piece.More(); piece.Next()) pieces.push_back(piece.Current());
  }
  return pieces;
}

// Whether both are made of the same pieces, the same way out.
bool areEqual(const Shapes& some, const Shapes& others) {
  TopTools_IndexedMapOfOrientedShape known;
  for (const TopoDS_Shape& shape : some) known.Add(shape);
  return some.size() == others.size() &&
         std::all_of(others.begin(), others.end(), [&](const TopoDS_Shape& shape) { return known.Contains(shape); });
}

class Adoption {
 public:
  Adoption(const Document& document, const Shapes& pieces)
      : document_(document),
        occurrences_(occurrencesOf(document)),
        reach_(kReachOfSize * query::size(shapeOf(document))) {
    for (std::size_t index = 0; index < occurrences_.size(); ++index) {
      for (TopExp_Explorer face(occurrences_[index].shape(), TopAbs_FACE); face.More(); face.Next()) {
        if (oldFaces_.Add(face.Current()) <= static_cast<int>(owners_.size())) continue;
        owners_.push_back(index);
        boxes_.push_back(query::looseBounds(face.Current()));
        boxes_.back().Enlarge(reach_);
      }
    }
    for (const TopoDS_Shape& piece : pieces) pieces_.push_back(traced(piece));
  }

  void apply() {
    TDF_LabelMap joined;
    for (const Piece& piece : pieces_) {
      if (piece.sources.size() == 1) continue;
      for (const std::size_t source : piece.sources) joined.Add(occurrences_[source].part);
    }
    addJoinedPart(joined);
    TDF_LabelMap done;
    for (std::size_t index = 0; index < occurrences_.size(); ++index) {
      const TDF_Label& part = occurrences_[index].part;
      if (!done.Add(part)) continue;
      joined.Contains(part) ? removePart(part) : mendPart(index);
    }
    updateAssemblies(document_);
  }

 private:
  struct Piece {
    TopoDS_Shape shape;
    std::set<std::size_t> sources;                      // occurrences
    std::vector<std::pair<int, TopoDS_Shape>> origins;  // an old face's number, and a face that lies on it
  };

  std::vector<int> oldFacesUnder(const TopoDS_Face& face) const {
    if (const int same = oldFaces_.FindIndex(face)) return {same};
    const std::optional<gp_Pnt> point = query::pointInside(face);
    std::vector<int> near;
    Shapes shapes;
    for (int number = 1; point && number <= oldFaces_.Extent(); ++number) {
      if (boxes_[number - 1].IsOut(*point)) continue;
      near.push_back(number);
      shapes.push_back(oldFaces_(number));
    }
    if (near.size() < 2) return near;
    std::vector<int> nearest = query::nearestFaces(compoundOf(shapes), *point, reach_);
    for (int& number : nearest) number = near[number - 1];
    return nearest;
  }

  // Where parts touch, a face lies on several. The piece's other faces then say which it came from.
  Piece traced(const TopoDS_Shape& shape) const {
    Piece piece{shape, {}, {}};
    std::vector<std::pair<std::vector<int>, TopoDS_Shape>> faces;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      std::vector<int> under = oldFacesUnder(TopoDS::Face(face.Current()));
      if (under.size() == 1) piece.sources.insert(owners_[under.front() - 1]);
      if (!under.empty()) faces.emplace_back(std::move(under), face.Current());
    }
    for (const auto& [under, face] : faces) {
      const auto known = std::find_if(under.begin(), under.end(),
                                      [&](int number) { return piece.sources.count(owners_[number - 1]) > 0; });
      const int origin = known == under.end() ? under.front() : *known;
      piece.sources.insert(owners_[origin - 1]);
      piece.origins.emplace_back(origin, face);
    }
    return piece;
  }

  void mendPart(std::size_t index) const {
    const Occurrence& occurrence = occurrences_[index];
    const TopLoc_Location back = occurrence.placement.Inverted();
    Shapes shapes;
    FaceMap map;
    for (const Piece& piece : pieces_) {
      if (piece.sources != std::set{index}) continue;
      shapes.push_back(piece.shape.Moved(back, false));
      for (const auto& [origin, face] : piece.origins) {
        addImage(map, oldFaces_(origin).Moved(back, false), face.Moved(back, false));
      }
    }
    if (areEqual(shapes, piecesOf(XCAFDoc_ShapeTool::GetShape(occurrence.part)))) return;
    if (shapes.empty()) return removePart(occurrence.part);
    reshape(occurrence.part, bundleOf(shapes), map);
  }

  void addJoinedPart(const TDF_LabelMap& joined) const {
    std::vector<const Piece*> members;
    Shapes shapes;
    for (const Piece& piece : pieces_) {
      if (!piece.sources.empty() && !joined.Contains(occurrences_[*piece.sources.begin()].part)) continue;
      members.push_back(&piece);
      shapes.push_back(piece.shape);
    }
    if (shapes.empty()) return;
    const TDF_Label part = addPart(document_, bundleOf(shapes), sharedName(joined));
    for (const Piece* piece : members) {
      for (const auto& [origin, face] : piece->origins) inheritLooks(origin, labelOf(part, face));
    }
  }

  // Of the innermost named assembly that holds all these parts.
  std::string sharedName(const TDF_LabelMap& parts) const {
    std::optional<std::vector<TDF_Label>> shared;
    for (const Occurrence& occurrence : occurrences_) {
      if (!parts.Contains(occurrence.part)) continue;
      const std::vector<TDF_Label>& path = occurrence.path;
      if (!shared) shared = path;
      shared->erase(std::mismatch(shared->begin(), shared->end(), path.begin(), path.end()).first, shared->end());
    }
    std::string name = "Part";
    for (const TDF_Label& label : shared.value_or(std::vector<TDF_Label>())) {
      if (!nameOf(label).empty()) name = nameOf(label);
    }
    return name;
  }

  void inheritLooks(int origin, const TDF_Label& to) const {
    document::inheritLooks(occurrences_[owners_[origin - 1]], oldFaces_(origin), to);
  }

  Document document_;
  std::vector<Occurrence> occurrences_;
  double reach_;
  TopTools_IndexedMapOfShape oldFaces_;
  std::vector<std::size_t> owners_;  // for each old face, its occurrence
  std::vector<Bnd_Box> boxes_;
  std::vector<Piece> pieces_;
};

}  // namespace

TopoDS_Shape adopt(const Document& document, const TopoDS_Shape& mended) {
  const Shapes pieces = piecesOf(mended);
  if (areEqual(pieces, piecesOf(shapeOf(document)))) return mended;
  const std::vector<Occurrence> occurrences = occurrencesOf(document);
  TDF_LabelSequence labelled;
  if (occurrences.size() == 1 && !XCAFDoc_ShapeTool::GetSubShapes(occurrences.front().part, labelled)) {
    // There is nothing to trace.
    reshape(occurrences.front().part, mended.Moved(occurrences.front().placement.Inverted(), false), {});
    updateAssemblies(document);
  } else {
    Adoption(document, pieces).apply();
  }
  return shapeOf(document);
}

}  // namespace scallop::document
