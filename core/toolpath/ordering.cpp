#include "core/toolpath/ordering.h"

#include <utility>

#include "core/geometry/box_tree.h"

namespace scallop::toolpath {
namespace {

// A place where a pass can be entered: its corner after so many segments.
struct Entry {
  Vec3 point;
  size_t pass = 0;
  size_t corner = 0;
};

std::vector<Entry> entriesOf(const std::vector<Pass>& passes, const std::vector<bool>& taken, Reversal reversal) {
  std::vector<Entry> entries;
  for (size_t i = 0; i < passes.size(); ++i) {
    if (taken[i]) continue;
    const std::vector<Segment>& segments = passes[i].segments;
    entries.push_back({passes[i].start, i, 0});
    if (passes[i].isClosed()) {
      for (size_t corner = 1; corner < segments.size(); ++corner)
        entries.push_back({segments[corner - 1].to, i, corner});
    } else if (reversal == Reversal::allowed) {
      entries.push_back({passes[i].end(), i, segments.size()});
    }
  }
  return entries;
}

BoxTree treeOf(const std::vector<Entry>& entries) {
  std::vector<Box3> boxes;
  boxes.reserve(entries.size());
  for (const Entry& entry : entries) boxes.push_back({entry.point, entry.point});
  return BoxTree(boxes);
}

Pass enteredAt(Pass pass, size_t corner) {
  if (corner == 0) return pass;
  if (corner == pass.segments.size()) return pass.reversed();
  pass.start = pass.segments[corner - 1].to;
  std::rotate(pass.segments.begin(), pass.segments.begin() + corner, pass.segments.end());
  return pass;
}

}  // namespace

std::vector<Pass> orderedByNearness(std::vector<Pass> passes, Reversal reversal) {
  if (passes.empty()) return passes;
  std::vector<bool> taken(passes.size());
  taken[0] = true;
  std::vector<Pass> ordered{passes[0]};
  while (ordered.size() < passes.size()) {
    // The tree cannot forget, so it is built anew whenever half of its passes are taken.
    const std::vector<Entry> entries = entriesOf(passes, taken, reversal);
    const BoxTree tree = treeOf(entries);
    for (size_t left = (passes.size() - ordered.size() + 1) / 2; left > 0; --left) {
      const Vec3 at = ordered.back().end();
      double range = kInfinity;
      int nearest = 0;
      tree.eachNear(at, range, [&](int item) {
        const double gap = distance(at, entries[item].point);
        if (taken[entries[item].pass] || gap >= range) return;
        range = gap;
        nearest = item;
      });
      const Entry& entry = entries[nearest];
      taken[entry.pass] = true;
      ordered.push_back(enteredAt(std::move(passes[entry.pass]), entry.corner));
    }
  }
  return ordered;
}

}  // namespace scallop::toolpath
