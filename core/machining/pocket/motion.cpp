#include "core/machining/pocket/motion.h"

#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

// A rapid stops this far above the stock.
constexpr double kApproach = 1;
// In diameters. A step may run through stock at full width and full feed.
constexpr double kLongestStep = 2;
// In tool radii. A helix narrower than the tool leaves no pin standing.
constexpr double kWidestHelix = 0.75;
constexpr double kNarrowestHelix = 0.25;
constexpr double kMostLapsForADiameter = 100;

Vec3 at(Vec2 p, double height) { return {p.x, p.y, height}; }

}  // namespace

Motion::Motion(const Job& job) : job_(job), stock_(job), path_(job.options, job.safeHeight) {}

// Each cut comes straight after the last of its inner ones, so the loops round one mountain are cut together.
void Motion::clear(const LevelPlan& plan, int room, double height, const ClearedHeight& clearedHeight) {
  site_ = {&plan, room, height};
  clearedHeight_ = clearedHeight;
  lastCut_.reset();
  const std::vector<Cut>& cuts = plan.cuts();
  std::vector<bool> done(cuts.size());
  std::vector<int> waiting;
  while (true) {
    std::optional<int> next;
    double least = kInfinity;
    const auto consider = [&](int i) {
      if (done[i]) return;
      const double gap = distance(startedNear(cuts[i], position()).front().from, position());
      if (gap < least) next = i;
      least = std::min(least, gap);
    };
    if (waiting.empty()) {
      for (const int i : plan.rooms()[room].cuts) {
        if (cuts[i].outermost) consider(i);
      }
    } else {
      for (const Cut::Inner& inner : cuts[waiting.back()].inner) consider(inner.cut);
    }
    if (next) {
      waiting.push_back(*next);
    } else if (waiting.empty()) {
      break;
    } else {
      cut(waiting.back());
      done[waiting.back()] = true;
      waiting.pop_back();
    }
  }
  finished_ = site_;
}

void Motion::cut(int index) {
  const Cut& cut = site_.plan->cuts()[index];
  std::optional<Chain> chain;
  for (const auto wayIn : {&Motion::stepOnto, &Motion::rideOnto, &Motion::comeFromOutside, &Motion::crossOnto,
                           &Motion::dropOntoInner, &Motion::helixOnto}) {
    if (!chain) chain = (this->*wayIn)(cut);
  }
  lastChain_ = chain ? std::move(*chain) : rampOnto(cut);
  lastCut_ = index;
  follow(lastChain_, MoveKind::cut);
  ++cutCount_;
}

Chain Motion::startedNear(const Cut& cut, Vec2 p) const {
  const CutDirection direction = job_.options.direction.value_or(CutDirection::climb);
  const bool backwards = direction == CutDirection::conventional ||
                         (direction == CutDirection::zigzag && !cut.closed &&
                          distance(cut.chain.back().to, p) < distance(cut.chain.front().from, p));
  const Chain chain = backwards ? voronoi::reversed(cut.chain) : cut.chain;
  return cut.closed ? startedAt(chain, nearestPlace(chain, p)) : chain;
}

std::optional<Chain> Motion::stepOnto(const Cut& cut) {
  if (!lastCut_) return {};
  Chain chain = startedNear(cut, position());
  const Vec2 start = chain.front().from;
  if (distance(start, position()) > kLongestStep * 2 * job_.radius() || !site_.plan->isClear(position(), start))
    return {};
  linkTo(start);
  return chain;
}

// Round the last loop again, to where it is next to this one.
std::optional<Chain> Motion::rideOnto(const Cut& cut) {
  if (!lastCut_ || !cut.closed || !site_.plan->cuts()[*lastCut_].closed) return {};
  for (const Cut::Inner& inner : cut.inner) {
    if (inner.cut != *lastCut_) continue;
    Chain chain = startedNear(cut, inner.near);
    if (!site_.plan->isClear(inner.near, chain.front().from)) return {};
    const Chain back = voronoi::reversed(lastChain_);
    const Chain onward = upTo(lastChain_, nearestPlace(lastChain_, inner.near));
    const Chain backward = upTo(back, nearestPlace(back, inner.near));
    follow(voronoi::lengthOf(onward) <= voronoi::lengthOf(backward) ? onward : backward, MoveKind::link);
    linkTo(chain.front().from);
    return chain;
  }
  return {};
}

std::optional<Chain> Motion::comeFromOutside(const Cut& cut) {
  if (cut.closed && !cut.door) return {};
  Chain chain = startedNear(cut, cut.door.value_or(position()));
  const Vec2 gate = stock_.backedOff(chain.front().from);
  std::vector<Vec2> way;
  if (path_.started() && stock_.isOutside(position())) way = stock_.wayRound(stock_.backedOff(position()), gate);
  if (way.empty()) {
    comeDownAt(gate);
  } else {
    linkTo(stock_.backedOff(position()));
    for (const Vec2 p : way) linkTo(p);
  }
  path_.lineTo(at(gate, site_.height), MoveKind::plunge);
  linkTo(chain.front().from);
  return chain;
}

// From another part of the room, through whatever is left between them. Not at the very bottom, where that could cut
// a piece of stock loose.
std::optional<Chain> Motion::crossOnto(const Cut& cut) {
  if (!lastCut_ || site_.height <= job_.floor + job_.sameHeight()) return {};
  Chain chain = startedNear(cut, position());
  const std::optional<std::vector<Vec2>> way = site_.plan->wayBetween(position(), chain.front().from);
  if (!way) return {};
  for (const Vec2 p : *way)
    path_.add({at(p, site_.height)}, MoveKind::link, toolpath::kSlotFeedShare * path_.feeds().cut);
  return chain;
}

// Where an inner cut has been, the tool comes down through air.
std::optional<Chain> Motion::dropOntoInner(const Cut& cut) {
  for (const Cut::Inner& inner : cut.inner) {
    Chain chain = startedNear(cut, inner.near);
    if (!site_.plan->isClear(inner.near, chain.front().from)) continue;
    path_.travelTo(at(inner.near, std::min(site_.height + kApproach, job_.safeHeight)));
    path_.lineTo(at(inner.near, site_.height), MoveKind::plunge);
    linkTo(chain.front().from);
    return chain;
  }
  return {};
}

std::optional<Chain> Motion::helixOnto(const Cut& cut) {
  const auto [centre, clearance] = cut.summit;
  const double radius = std::min(kWidestHelix * job_.radius(), clearance - job_.standOff() - job_.options.tolerance);
  if (radius < kNarrowestHelix * job_.radius()) return {};
  Chain chain = startedNear(cut, centre);
  const Vec2 onto = chain.front().from;
  const double gap = distance(centre, onto);
  const Vec2 start = centre + (gap > 0 ? (onto - centre) * (radius / gap) : Vec2{radius, 0});
  if (gap > kLongestStep * 2 * job_.radius() || !site_.plan->isClear(start, onto)) return {};

  comeDownAt(start);
  const double turns = std::ceil((path_.position().z - site_.height) / (2 * kPi * radius * job_.rampSlope));
  const double sense = job_.options.direction == CutDirection::conventional ? -1 : 1;
  path_.add({at(start, site_.height), sense * 2 * kPi * turns, lifted(centre)}, MoveKind::plunge);
  linkTo(onto);
  return chain;
}

// Down along the cut itself.
Chain Motion::rampOnto(const Cut& cut) {
  const Chain loop = startedNear(cut, position());
  comeDownAt(loop.front().from);
  const double depth = path_.position().z - site_.height, lap = voronoi::lengthOf(loop);
  const double longest =
      lap > job_.options.tolerance ? lap * std::ceil(kMostLapsForADiameter * depth / (2 * job_.radius())) : 0;
  if (depth / job_.rampSlope > longest) steepEntries_.push_back(at(position(), site_.height));
  const double length = std::min(depth / job_.rampSlope, longest);
  double left = length;
  for (const Span& span : lapsOf(loop, length)) {
    left = std::max(0.0, left - span.length());
    path_.add({at(span.to, site_.height + depth * left / length), span.sweep, lifted(span.centre)}, MoveKind::plunge);
  }
  path_.lineTo(at(position(), site_.height), MoveKind::plunge);
  return startedAt(loop, nearestPlace(loop, position()));
}

// Ends on the stock, or on what is left of it.
void Motion::comeDownAt(Vec2 p) {
  const double cleared = clearedHeight_(p);
  const bool justAbove = !lastCut_ && finished_.plan && finished_.height == cleared;
  if (justAbove && finished_.plan->roomAt(p) == finished_.room) {
    if (const std::optional<std::vector<Vec2>> way = finished_.plan->wayBetween(position(), p)) {
      for (const Vec2 corner : *way) linkTo(corner);
      return;
    }
  }
  path_.travelTo(at(p, std::min(cleared + kApproach, job_.safeHeight)));
  path_.lineTo(at(p, cleared), MoveKind::plunge);
}

void Motion::follow(const Chain& chain, MoveKind kind) {
  for (const Span& span : chain) {
    const double sweep = span.length() > toolpath::kSamePoint ? span.sweep : 0;
    path_.add({at(span.to, site_.height), sweep, lifted(span.centre)}, kind);
  }
}

void Motion::linkTo(Vec2 p) { path_.lineTo(at(p, path_.position().z), MoveKind::link); }

}  // namespace scallop::pocketing
