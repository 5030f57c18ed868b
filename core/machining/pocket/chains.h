// Places on a chain of spans, and starting a loop at one.
#pragma once

#include "core/machining/voronoi/outline.h"

namespace scallop::pocketing {

using voronoi::Chain;
using voronoi::Span;

struct Place {
  size_t span = 0;
  double share = 0;
  Vec2 point;
};

// The chain is not empty.
Place nearestPlace(const Chain& chain, Vec2 p);
Chain startedAt(const Chain& loop, const Place& place);
// From the start up to `place`.
Chain upTo(const Chain& chain, const Place& place);
// The first `length` of the loop, going round as often as that takes.
Chain lapsOf(const Chain& loop, double length);

}  // namespace scallop::pocketing
