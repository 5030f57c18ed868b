#include "core/machining/contour/trimming.h"

namespace scallop::slicing {
namespace {

constexpr Blocker kUnwanted = kUnderside - 1;
constexpr int kMostHalvings = 20;

class Trimmer {
 public:
  Trimmer(const Sheet& sheet, const Reach& reach, const Job& job, const Wanted& wanted, bool onLimit)
      : sheet_(sheet), reach_(reach), job_(job), wanted_(wanted), onLimit_(onLimit) {}

  std::vector<Stroke> run(Track track) {
    if (sheet_.isMirrored()) std::reverse(track.begin(), track.end());
    Probe from = probeAt(track.front(), sheet_.at(track.front()));
    for (size_t i = 1; i < track.size(); ++i) {
      const Probe to = probeAt(track[i], sheet_.at(track[i]));
      walk(from, to, kMostHalvings);
      from = to;
    }
    return std::move(strokes_);
  }

 private:
  struct Probe {
    Vec2 uv;
    Touch touch;
    Blocker blocker;
  };

  Probe probeAt(Vec2 uv, const SurfacePoint& point) const {
    const Touch touch = reach_.touchAt(point);
    if (wanted_ && !wanted_(point.normal)) return {uv, touch, kUnwanted};
    // The moves to and from such a point are tested all the same.
    if (onLimit_) return {uv, touch, kNoBlocker};
    return {uv, touch, reach_.blockerOf(touch)};
  }

  bool isWhollyBlocked(const Probe& a, const Probe& b) const {
    if (a.blocker == b.blocker) return true;
    return (a.blocker != kUnwanted && reach_.blocks(a.blocker, b.touch)) ||
           (b.blocker != kUnwanted && reach_.blocks(b.blocker, a.touch));
  }

  void walk(const Probe& a, const Probe& b, int halvingsLeft) {
    const double length =
        std::max(distance(a.touch.contact, b.touch.contact), distance(a.touch.centre, b.touch.centre));
    const bool aClear = a.blocker == kNoBlocker, bClear = b.blocker == kNoBlocker;
    const Vec2 uv = (a.uv + b.uv) / 2;
    const SurfacePoint middle = sheet_.at(uv);
    if (aClear && bClear &&
        distanceToSegment(reach_.touchAt(middle).centre, a.touch.centre, b.touch.centre) <= job_.sag() &&
        reach_.clears(a.touch.centre, b.touch.centre)) {
      if (!joined_) strokes_.push_back({a.touch});
      strokes_.back().push_back(b.touch);
      joined_ = true;
      return;
    }
    const bool blocked = !aClear && !bClear && (length < job_.resolution() || isWhollyBlocked(a, b));
    if (blocked || length < (onLimit_ ? job_.tolerance : job_.sag()) || halvingsLeft == 0) {
      joined_ = false;
      return;
    }
    const Probe between = probeAt(uv, middle);
    walk(a, between, halvingsLeft - 1);
    walk(between, b, halvingsLeft - 1);
  }

  const Sheet& sheet_;
  const Reach& reach_;
  const Job& job_;
  const Wanted& wanted_;
  bool onLimit_;
  std::vector<Stroke> strokes_;
  bool joined_ = false;  // whether the last stroke ends where the walk is
};

}  // namespace

double lengthOf(const Stroke& stroke) {
  double length = 0;
  for (size_t i = 1; i < stroke.size(); ++i) length += distance(stroke[i - 1].centre, stroke[i].centre);
  return length;
}

std::vector<Stroke> strokesAlong(const Sheet& sheet, const Track& track, const Reach& reach, const Job& job,
                                 const Wanted& wanted) {
  return Trimmer(sheet, reach, job, wanted, false).run(track);
}

std::vector<Stroke> strokesAlongLimit(const Sheet& sheet, const Track& limit, const Reach& reach, const Job& job) {
  return Trimmer(sheet, reach, job, {}, true).run(limit);
}

}  // namespace scallop::slicing
