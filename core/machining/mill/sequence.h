// The order of trimmed passes. Those that come near each other keep the order that their strategy gave them, and
// otherwise the nearest goes next. So one corner is taken to its full depth before the tool moves on.
#pragma once

#include <optional>

#include "core/machining/mill/rig.h"
#include "core/machining/toolpath/ordering.h"

namespace scallop::milling {

class Sequence {
 public:
  Sequence(const Rig& rig, std::vector<toolpath::Pass> passes, toolpath::Reversal reversal);

  bool isDone() const { return ready_.empty(); }
  // Without a position, the strategy's first.
  toolpath::Pass takeNext(const std::optional<Vec3>& position);

 private:
  struct Item {
    toolpath::Pass pass;
    toolpath::Polyline entries = {};
    Box3 box = {};  // of the entries
    int waitsFor = 0;
    std::vector<int> followers = {};
  };

  double rampLength_;
  std::vector<Item> items_;
  std::vector<int> ready_;
};

// The same pass, entered as near to `p` as it may be.
toolpath::Pass enteredNear(const toolpath::Pass& pass, const Vec3& p, toolpath::Reversal reversal);

}  // namespace scallop::milling
