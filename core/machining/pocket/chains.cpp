#include "core/machining/pocket/chains.h"

namespace scallop::pocketing {

Place nearestPlace(const Chain& chain, Vec2 p) {
  Place best{0, 0, chain.front().from};
  for (size_t i = 0; i < chain.size(); ++i) {
    const double share = chain[i].shareNearest(p);
    const Vec2 point = chain[i].at(share);
    if (distance(point, p) < distance(best.point, p)) best = {i, share, point};
  }
  return best;
}

Chain upTo(const Chain& chain, const Place& place) {
  Chain head(chain.begin(), chain.begin() + place.span);
  if (place.share > 0) head.push_back(chain[place.span].part(0, place.share));
  return head;
}

Chain startedAt(const Chain& loop, const Place& place) {
  Chain turned;
  if (place.share < 1) turned.push_back(loop[place.span].part(place.share, 1));
  turned.insert(turned.end(), loop.begin() + place.span + 1, loop.end());
  for (const Span& span : upTo(loop, place)) turned.push_back(span);
  return turned;
}

Chain lapsOf(const Chain& loop, double length) {
  Chain laps;
  for (size_t i = 0; length > 0; i = (i + 1) % loop.size()) {
    const double here = loop[i].length();
    laps.push_back(here <= length ? loop[i] : loop[i].part(0, length / here));
    length -= here;
  }
  return laps;
}

}  // namespace scallop::pocketing
