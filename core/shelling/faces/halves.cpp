#include "core/shelling/faces/halves.h"

#include <map>

#include "core/shelling/faces/pcurves.h"
#include "core/shelling/faces/seams.h"
#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

Groups halvesAmong(const std::vector<SheetFace>& faces, const std::vector<Sheet>& sheets) {
  Groups groups(countOf(faces));
  std::map<std::array<int, 3>, int> faceBeside;  // by edge, sheet and sign
  for (int f = 0; f < countOf(faces); ++f) {
    const Sheet& sheet = sheets[faces[f].sheet];
    if (sheet.surface->analytic() || sheet.isHalved() || !(sheet.wraps[0] || sheet.wraps[1])) continue;
    for (const Coedge& coedge : faces[f].loops.front())
      if (coedge.edge >= 0)
        groups.join(f, faceBeside.try_emplace({coedge.edge, faces[f].sheet, faces[f].sign}, f).first->second);
  }
  return groups;
}

}  // namespace

std::vector<Whole> wholesOf(std::vector<SheetFace> faces, const std::vector<Sheet>& sheets) {
  Groups groups = halvesAmong(faces, sheets);
  std::vector<Box2> ranges(faces.size());
  for (int f = 0; f < countOf(faces); ++f) {
    const Box2 own = rangeOf(faces[f]);
    for (const Vec2 corner : {own.low, own.high}) ranges[groups.of(f)].add(corner);
  }
  std::vector<Whole> wholes;
  std::map<int, int> wholeOfGroup;
  for (int f = 0; f < countOf(faces); ++f) {
    SheetFace& face = faces[f];
    const int group = isOverAPeriod(ranges[groups.of(f)], *sheets[face.sheet].surface) ? f : groups.of(f);
    const auto [entry, isNew] = wholeOfGroup.try_emplace(group, countOf(wholes));
    if (isNew) wholes.push_back({{face.sheet, face.sign, {}}, {}});
    Whole& whole = wholes[entry->second];
    whole.loopCounts.push_back(countOf(face.loops));
    std::move(face.loops.begin(), face.loops.end(), std::back_inserter(whole.face.loops));
  }
  return wholes;
}

std::vector<Boundary::Face> halvesOf(Boundary::Face whole, const std::vector<int>& loopCounts) {
  if (loopCounts.size() == 1) return {std::move(whole)};
  const std::vector<std::vector<Boundary::Coedge>> loops = std::exchange(whole.loops, {});
  std::vector<Boundary::Face> halves;
  auto next = loops.begin();
  for (const int count : loopCounts) {
    Boundary::Face& half = halves.emplace_back(whole);
    half.loops.assign(next, next + count);
    next += count;
    half.key.add(halves.size());
    Box2& window = half.window.emplace();
    for (const Boundary::Coedge& coedge : half.loops.front()) addTo(window, *coedge.pcurve);
  }
  return halves;
}

}  // namespace scallop::shelling
