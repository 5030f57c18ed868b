#include "core/machining/toolpath/ordering.h"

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

template <class Visit>
void forEachEntry(const Pass& pass, Reversal reversal, Visit visit) {
  visit(pass.start, 0);
  if (pass.isClosed()) {
    for (size_t corner = 1; corner < pass.segments.size(); ++corner) visit(pass.segments[corner - 1].to, corner);
  } else if (reversal == Reversal::allowed) {
    visit(pass.end(), pass.segments.size());
  }
}

std::vector<Entry> entriesOf(const std::vector<Pass>& passes, const std::vector<bool>& taken, Reversal reversal) {
  std::vector<Entry> entries;
  for (size_t i = 0; i < passes.size(); ++i) {
    if (taken[i]) continue;
    forEachEntry(passes[i], reversal, [&](const Vec3& point, size_t corner) { entries.push_back({point, i, corner}); });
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

struct Waiting {
  Pass pass;
  Box3 box;
  int waitsFor = 0;
  std::vector<size_t> followers = {};
};

std::vector<Waiting> queueOf(std::vector<Stack> stacks, double reach) {
  std::vector<Waiting> queue;
  for (Stack& stack : stacks) {
    size_t lastLayer = queue.size();
    for (std::vector<Pass>& layer : stack) {
      const size_t thisLayer = queue.size();
      for (Pass& pass : layer) {
        Waiting added{std::move(pass), {}};
        for (const Vec3& point : added.pass.sampled(reach / 4)) added.box.add(point);
        for (size_t before = lastLayer; before < thisLayer; ++before) {
          if (!queue[before].box.overlaps(added.box.grown(reach))) continue;
          queue[before].followers.push_back(queue.size());
          ++added.waitsFor;
        }
        queue.push_back(std::move(added));
      }
      lastLayer = thisLayer;
    }
  }
  return queue;
}

// Its `pass` is a place in `ready`.
Entry nearestEntry(const std::vector<Waiting>& queue, const std::vector<size_t>& ready, const Vec3& at,
                   Reversal reversal) {
  Entry nearest;
  double least = kInfinity;
  for (size_t i = 0; i < ready.size(); ++i) {
    if (queue[ready[i]].box.squaredDistanceTo(at) >= least) continue;
    forEachEntry(queue[ready[i]].pass, reversal, [&](const Vec3& point, size_t corner) {
      if (squaredNorm(point - at) >= least) return;
      least = squaredNorm(point - at);
      nearest = {point, i, corner};
    });
  }
  return nearest;
}

}  // namespace

std::vector<Pass> orderedInLayers(std::vector<Stack> stacks, Reversal reversal, double reach) {
  std::vector<Waiting> queue = queueOf(std::move(stacks), reach);
  std::vector<size_t> ready;
  for (size_t i = 0; i < queue.size(); ++i) {
    if (queue[i].waitsFor == 0) ready.push_back(i);
  }
  std::vector<Pass> ordered;
  while (!ready.empty()) {
    const Entry entry = ordered.empty() ? Entry() : nearestEntry(queue, ready, ordered.back().end(), reversal);
    Waiting& chosen = queue[ready[entry.pass]];
    ready[entry.pass] = ready.back();
    ready.pop_back();
    ordered.push_back(enteredAt(std::move(chosen.pass), entry.corner));
    for (const size_t follower : chosen.followers) {
      if (--queue[follower].waitsFor == 0) ready.push_back(follower);
    }
  }
  return ordered;
}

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
