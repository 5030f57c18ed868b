#include "core/shelling/mending/moves.h"
#include "core/shelling/numbers/mending.h"
#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::mend_otherwise;

namespace {

// Whether another edge at the node is at the same place of the sheet, and not only at the same point.
bool runsOnAt(const Edge& edge, const Use& use, int end, const Attempt& attempt, const Tolerances& tolerances) {
  const Wireframe& wireframe = attempt.mended.wireframe;
  const std::vector<Sheet>& sheets = attempt.offset.sheets;
  const Vec2 own = movedTo(use, edge, end == 0 ? edge.first : edge.last, sheets).uv;
  const Vec3& node = wireframe.nodes[edge.nodes[end]].point;
  const Surface& surface = *sheets[use.sheet].surface;
  for (const Edge& other : wireframe.edges) {
    if (&other == &edge || !holds(other.nodes, edge.nodes[end])) continue;
    for (const Use& its : other.uses) {
      if (its.sheet != use.sheet) continue;
      const Vec2 uv = movedTo(its, other, other.nodes[0] == edge.nodes[end] ? other.first : other.last, sheets).uv;
      if (distance(surface.point((own + wrapNear(uv, own, surface.period())) * 0.5), node) < tolerances.contraction)
        return true;
    }
  }
  return false;
}

bool changesLayer(const Edge& edge, const Attempt& attempt, const Tolerances& tolerances) {
  return std::any_of(edge.uses.begin(), edge.uses.end(), [&](const Use& use) {
    return use.sheet != kKeptFaces && !attempt.offset.sheets[use.sheet].surface->analytic() &&
           !(runsOnAt(edge, use, 0, attempt, tolerances) && runsOnAt(edge, use, 1, attempt, tolerances));
  });
}

// Whether the edge passes `p` far outside one of its sheets. Nothing was traced there, so it may cross other faces.
bool leavesSheetsThrough(const Vec3& p, const Edge& edge, const Attempt& attempt, const Tolerances& tolerances) {
  const auto endsBefore = [&](const Use& use) {
    return use.sheet != kKeptFaces &&
           attempt.offset.sheets[use.sheet].tiling.box().grown(tolerances.scale).squaredDistanceTo(p) > 0;
  };
  if (std::none_of(edge.uses.begin(), edge.uses.end(), endsBefore)) return false;
  return distance(p, edge.curve->point(SampledCurve(edge.curve, edge.first, edge.last).nearest(p))) < tolerances.scale;
}

}  // namespace

bool mendOtherwise(const Scene& scene, int tries, Spot& spot) {
  if (tries >= kMostTries || spot.reached < Stage::faces) return false;
  std::vector<Vec3>& bad = spot.kept.badGuesses;
  const size_t before = bad.size();
  const auto forbid = [&](const Vec3& p) {
    if (!isAmong(bad, p, scene.tolerances)) bad.push_back(p);
  };
  for (const Edge& edge : scene.attempt.mended.wireframe.edges) {
    if (!edge.isGuessed) continue;
    const Vec3 middle = edge.middle();
    // The right way may be a long route, which has a bad guess at its other end too.
    const auto isNear = [&](const Fault& fault) {
      return distance(fault.point, middle) < numbers::moves::kLongestGuess * scene.tolerances.scale;
    };
    const auto isAstray = [&](const Fault& fault) {
      return leavesSheetsThrough(fault.point, edge, scene.attempt, scene.tolerances);
    };
    if (std::any_of(spot.faults.begin(), spot.faults.end(), isNear) &&
        changesLayer(edge, scene.attempt, scene.tolerances))
      forbid(middle);
    if (std::any_of(spot.faults.begin(), spot.faults.end(), isAstray))
      for (const int node : edge.nodes) forbid(scene.attempt.mended.wireframe.nodes[node].point);
  }
  return bad.size() > before;
}

}  // namespace scallop::shelling
