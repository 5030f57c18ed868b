#include "occt_bridge/shelling/face_history.h"

#include "core/support/indices.h"

namespace scallop {
namespace {

using shelling::Boundary;
using shelling::Origin;
using shelling::Request;

TopoDS_Shape shapeOf(const Origin& origin, const Provenance& source) {
  if (origin.kind == Origin::Kind::face) return source.input.faces(source.imported.faceNumbers[origin.index]);
  return origin.kind == Origin::Kind::edge ? source.input.edges(source.imported.edgeNumbers[origin.index])
                                           : source.input.vertices(source.imported.vertexNumbers[origin.index]);
}

bool bordersCavity(const Boundary& boundary, const Boundary::Face& rim) {
  for (const std::vector<Boundary::Coedge>& loop : rim.loops)
    for (const Boundary::Coedge& coedge : loop) {
      if (coedge.edge < 0) continue;
      const std::vector<shelling::Use>& uses = boundary.wireframe.edges[coedge.edge].uses;
      if (std::any_of(uses.begin(), uses.end(),
                      [](const shelling::Use& use) { return use.sheet != shelling::kKeptFaces && use.sign > 0; }))
        return true;
    }
  return false;
}

}  // namespace

void mapFaces(const Provenance& source, const Boundary& boundary, const MadeFaces& made,
              const TopTools_IndexedMapOfShape& present, SolidOutcome& outcome) {
  const Request& request = source.request;
  std::vector<bool> hasOffset(made.own.size(), false), hasRim = hasOffset, isPierced = hasOffset;
  outcome.unchanged = request.goal == Request::Goal::wall && !source.isSurface;
  for (int f = 0; f < countOf(made.added); ++f) {
    if (!present.Contains(made.added[f])) continue;
    const Boundary::Face& face = boundary.faces[f];
    outcome.unchanged = outcome.unchanged && face.isRim;
    for (const Origin& origin : face.origins) {
      if (origin.kind == Origin::Kind::vertex && source.imported.vertexNumbers[origin.index] == 0) continue;
      const bool staysPut = origin.kind == Origin::Kind::face && request.thickness[origin.index] == 0 &&
                            !source.imported.part.faces[origin.index].isApron();
      (staysPut ? outcome.modified : outcome.generated).emplace_back(shapeOf(origin, source), made.added[f]);
      if (origin.kind != Origin::Kind::face || (source.isSurface && request.thickness[origin.index] == 0)) continue;
      (face.isRim && staysPut ? hasRim : hasOffset)[source.imported.faceNumbers[origin.index] - 1] = true;
      if (face.isRim && bordersCavity(boundary, face)) isPierced[origin.index] = true;
    }
  }
  for (int f = 0; f < countOf(made.own); ++f) {
    if (request.keeps(f)) outcome.modified.emplace_back(source.input.faces(f + 1), made.own[f]);
    if (request.thickness[f] > 0 && !hasOffset[f]) outcome.vanishedFaces.push_back(f);
    if (hasRim[f] && !isPierced[f]) outcome.closedOpenings.push_back(f);
  }
}

}  // namespace scallop
