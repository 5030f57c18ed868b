#include "core/shelling/mending/bridge.h"
#include "core/shelling/numbers/mending.h"

namespace scallop::shelling {

using namespace numbers::bridge;

std::optional<Edge> bridgeBetween(const BridgeEnd& from, const BridgeEnd& to, std::array<int, 2> pair,
                                  const std::vector<Node>& nodes, const std::vector<Sheet>& sheets,
                                  const Tolerances& tolerances) {
  const Vec3 start = nodes[from.node].point, end = nodes[to.node].point, chord = unit(end - start);
  const double length = distance(start, end),
               allowed = tolerances.contraction + std::max(nodes[from.node].blur, nodes[to.node].blur);
  const auto alongChord = [&](const Vec3& heading) {
    return std::abs(dot(heading, chord)) < kHeadingCosine ? Vec3() : dot(heading, chord) > 0 ? heading : -heading;
  };
  Vec3 leaving = alongChord(from.heading), arriving = alongChord(to.heading);
  // With one heading known the guess is an arc, and with none the chord.
  const auto mirrored = [&](const Vec3& heading) {
    return squaredNorm(heading) > 0 ? chord * (2 * dot(heading, chord)) - heading : chord;
  };
  if (squaredNorm(leaving) == 0) leaving = mirrored(arriving);
  if (squaredNorm(arriving) == 0) arriving = mirrored(leaving);
  const auto guess = [&](double s) { return Spline::between({0, start, leaving}, {length, end, arriving}, s); };

  const Sheet &a = sheets[pair[0]], &b = sheets[pair[1]];
  const auto hintOn = [&](int sheet, const Vec3& p) {
    const bool isNearStart = distance(p, start) < distance(p, end);
    for (const BridgeEnd* known : {isNearStart ? &from : &to, isNearStart ? &to : &from}) {
      const bool isNear = distance(p, nodes[known->node].point) < tolerances.scale;
      if (isNear && known->places.count(sheet) > 0) return known->places.at(sheet);
    }
    return sheets[sheet].tiling.nearestHint(p);
  };
  const auto hintsAt = [&](const Vec3& p) { return std::array{hintOn(pair[0], p), hintOn(pair[1], p)}; };
  const auto settled = [&](double s) {
    const CurveJet jet = guess(s);
    return settleOn(a, b, hintsAt(jet.point), jet.point, unit(jet.d1), kDamping);
  };
  const Vec3 atStart = start - settled(0), atEnd = end - settled(length);
  const auto path = [&](double s) { return settled(s) + lerp(atStart, atEnd, s / length); };
  Edge edge;
  for (const double share : kTestShares) {
    const Vec3 p = path(share * length);
    const Foot onA = a.project(p, hintsAt(p)[0]), onB = b.project(p, hintsAt(p)[1]);
    if (!(std::abs(onA.height) + std::abs(onB.height) < allowed) ||
        distance(p, guess(share * length).point) > kGreatestDetour * length + allowed)
      return std::nullopt;
    edge.touches = {{pair[0], 1, true, length / 2, a.placed(onA.uv), -1},
                    {pair[1], 1, true, length / 2, b.placed(onB.uv), -1}};
  }
  edge.curve = fitSpline(path, 0, length, {allowed * kFitShare, 1, false, {}, kEnoughNodes});
  edge.last = edge.length = length;
  edge.nodes = {from.node, to.node};
  return edge;
}

}  // namespace scallop::shelling
