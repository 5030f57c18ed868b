#include "core/shelling/faces/seams.h"

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::seams;

namespace {

bool isOver(double periods, const Box2& range, const Surface& surface) {
  const auto exceeds = [&](int axis) {
    return surface.period()[axis] > 0 && range.size()[axis] > periods * surface.period()[axis];
  };
  return exceeds(0) || exceeds(1);
}

// OCCT's Booleans put a cut through a face of over a period into the wrong turn.
bool isTooWide(const Box2& range, const Surface& surface) {
  return isOver(surface.analytic() ? kWidestExactFace : kWidestSplineFace, range, surface);
}

// By the places of one point on the two sides of an edge within a sheet. They are apart at a crease, but for
// the end at which it dies out.
bool isSeam(const Sheet& sheet, const std::array<Vec2, 2>& places) {
  return sheet.areAcrossSeam(places[0], places[1]) ||
         distance(places[0], places[1]) < kRounding * norm(sheet.surface->period());
}

}  // namespace

bool isOverAPeriod(const Box2& range, const Surface& surface) { return isOver(kWidestExactFace, range, surface); }

void dropNeedlessSeams(Wireframe& wireframe, const std::vector<SheetFace>& faces, const std::vector<Sheet>& sheets) {
  std::vector<std::array<int, 2>> facesOf(wireframe.edges.size(), {-1, -1});
  std::vector<std::array<Vec2, 2>> startOf(wireframe.edges.size()), endOf(wireframe.edges.size());
  for (int f = 0; f < countOf(faces); ++f)
    for (const Loop& loop : faces[f].loops)
      for (const Coedge& coedge : loop) {
        if (coedge.edge < 0) continue;
        facesOf[coedge.edge][coedge.use] = f;
        startOf[coedge.edge][coedge.use] = coedge.uv.front();
        endOf[coedge.edge][coedge.use] = coedge.uv.back();
      }
  std::vector<int> group(faces.size());
  std::iota(group.begin(), group.end(), 0);
  std::vector<Vec2> shift(faces.size());
  std::vector<Box2> ranges(faces.size());  // of each group, as it is shifted
  std::transform(faces.begin(), faces.end(), ranges.begin(), rangeOf);
  std::vector<bool> dropped(wireframe.edges.size(), false);
  for (int e = 0; e < countOf(wireframe.edges); ++e) {
    const auto [a, b] = facesOf[e];
    if (a < 0 || b < 0 || faces[a].sheet != faces[b].sheet || faces[a].sign != faces[b].sign) continue;
    const Sheet& sheet = sheets[faces[a].sheet];
    const Vec2 apart = startOf[e][0] - startOf[e][1], periods = wrapNear({}, apart, sheet.surface->period());
    if (sheet.isHalved() || !isSeam(sheet, startOf[e]) || !isSeam(sheet, endOf[e])) continue;
    const Vec2 move = shift[a] + periods - shift[b];
    if (const int moved = group[b]; moved != group[a]) {
      Box2 joint = ranges[group[a]];
      for (const Vec2 corner : {ranges[moved].low, ranges[moved].high}) joint.add(corner + move);
      if (isTooWide(joint, *sheet.surface)) continue;
      ranges[group[a]] = joint;
      for (int f = 0; f < countOf(faces); ++f)
        if (group[f] == moved) group[f] = group[a], shift[f] = shift[f] + move;
    } else if (norm(move) > kRounding * norm(sheet.surface->period())) {
      continue;
    }
    dropped[e] = true;
  }
  for (int e = 0; e < countOf(wireframe.edges); ++e) {
    std::vector<Use>& uses = wireframe.edges[e].uses;
    for (int u = 0; u < countOf(uses); ++u)
      if (facesOf[e][u] >= 0) uses[u].uv = uses[u].uv + shift[facesOf[e][u]];
    if (dropped[e]) uses.clear();
  }
  eraseIf(wireframe.edges, [](const Edge& edge) { return edge.uses.empty(); });
}

}  // namespace scallop::shelling
