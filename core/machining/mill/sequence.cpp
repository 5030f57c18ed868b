#include "core/machining/mill/sequence.h"

#include <utility>

#include "core/machining/mill/entry.h"
#include "core/machining/voronoi/outline.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using toolpath::Pass;
using toolpath::Reversal;

// Going down a level takes a new entry, so it counts as this much further than going across.
constexpr double kWeightOfHeight = 3;
// In diameters: what it counts for that an end mill must ramp into a loop on another level.
constexpr double kLengthOfARamp = 16;

Vec3 weighted(const Vec3& p) { return {p.x, p.y, kWeightOfHeight * p.z}; }

toolpath::Polyline pointsAlong(const Pass& pass, double spacing) {
  toolpath::Polyline points{pass.start};
  Vec3 from = pass.start;
  for (const toolpath::Segment& segment : pass.segments) {
    const int count = 1 + static_cast<int>(segment.length(from) / spacing);
    for (int i = 1; i <= count; ++i) {
      const Vec3 p = segment.at(from, 1.0 * i / count);
      if (distance(p, points.back()) >= spacing / 2) points.push_back(p);
    }
    from = segment.to;
  }
  return points;
}

}  // namespace

Sequence::Sequence(const Rig& rig, std::vector<Pass> passes, Reversal reversal)
    : rampLength_(rig.cutter().isBall() ? 0 : kLengthOfARamp * rig.diameter()) {
  const double reach = std::max(rig.radius(), rig.stock().lattice().cell.x);
  const stock::Lattice squares(rig.stock().lattice().box, reach);
  std::vector<int> lastOver(squares.count(), -1);
  for (Pass& pass : passes) {
    const int index = countOf(items_);
    Item item{std::move(pass)};
    const toolpath::Polyline points = pointsAlong(item.pass, reach);
    std::vector<int> before;
    for (const Vec3& p : points) {
      squares.eachIn(Box2{flat(p), flat(p)}.grown(reach), [&](int square) {
        if (lastOver[square] >= 0 && lastOver[square] != index) before.push_back(lastOver[square]);
        lastOver[square] = index;
      });
    }
    sortUnique(before);
    for (const int earlier : before) items_[earlier].followers.push_back(index);
    item.waitsFor = countOf(before);
    if (before.empty()) ready_.push_back(index);

    item.entries = item.pass.isClosed() ? points : toolpath::Polyline{item.pass.start};
    if (reversal == Reversal::allowed) item.entries.push_back(item.pass.end());
    for (Vec3& entry : item.entries) item.box.add(entry = weighted(entry));
    items_.push_back(std::move(item));
  }
}

Pass Sequence::takeNext(const std::optional<Vec3>& position) {
  size_t best = 0;
  double least = kInfinity;
  for (size_t i = 0; position && i < ready_.size(); ++i) {
    const Vec3 from = weighted(*position);
    const Item& candidate = items_[ready_[i]];
    const bool ramps =
        candidate.pass.isClosed() && std::abs(candidate.pass.start.z - position->z) > toolpath::kSamePoint;
    const double extra = ramps ? rampLength_ : 0;
    if (std::sqrt(candidate.box.squaredDistanceTo(from)) + extra >= least) continue;
    for (const Vec3& entry : candidate.entries) {
      if (distance(entry, from) + extra >= least) continue;
      least = distance(entry, from) + extra;
      best = i;
    }
  }
  Item& item = items_[ready_[best]];
  ready_[best] = ready_.back();
  ready_.pop_back();
  for (const int follower : item.followers)
    if (--items_[follower].waitsFor == 0) ready_.push_back(follower);
  return std::move(item.pass);
}

Pass enteredNear(const Pass& pass, const Vec3& p, Reversal reversal) {
  if (!pass.isClosed())
    return reversal == Reversal::allowed && distance(pass.end(), p) < distance(pass.start, p) ? pass.reversed() : pass;
  double along = 0, best = 0, least = kInfinity;
  Vec3 from = pass.start;
  for (const toolpath::Segment& segment : pass.segments) {
    const voronoi::Span inPlan{flat(from), flat(segment.to), flat(segment.centre), segment.sweep};
    const bool isArcInPlan = segment.isArc() && segment.plane == ArcPlane::xy;
    const double share = isArcInPlan ? inPlan.shareNearest(flat(p)) : shareAlong(p, from, segment.to);
    const double gap = distance(segment.at(from, share), p), length = segment.length(from);
    if (gap < least) best = along + share * length;
    least = std::min(least, gap);
    along += length;
    from = segment.to;
  }
  return startedAt(pass, best);
}

}  // namespace scallop::milling
