// The stock seen from above, as the tool's axis meets it: which parts of a loop cut, and ways round the outside.
#pragma once

#include <optional>

#include "core/machining/pocket/chains.h"
#include "core/machining/pocket/job.h"

namespace scallop::pocketing {

class Stock {
 public:
  struct Trimmed {
    std::vector<Chain> chains;
    bool whole = false;        // whether the one chain is the loop; if not, each starts and ends outside
    std::optional<Vec2> door;  // a point of the whole loop that is outside
  };

  explicit Stock(const Job& job);

  // Whether a tool here removes nothing.
  bool isOutside(Vec2 p) const;
  // Leaves out the long stretches that remove nothing.
  Trimmed trimmed(const Chain& loop) const;
  // From a point outside, straight away from the stock to where the tool is well clear of it and of the part.
  Vec2 backedOff(Vec2 p) const;
  // A short way between two such points, without the first. Empty if there is none.
  std::vector<Vec2> wayRound(Vec2 from, Vec2 to) const;

 private:
  double gapTo(const Span& span) const;

  Box2 box_;
  Chain sides_;
  double reach_;  // the tool's radius, less a shaving not worth cutting
  double standOff_, diameter_;
};

}  // namespace scallop::pocketing
