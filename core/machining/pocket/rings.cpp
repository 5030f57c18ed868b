#include "core/machining/pocket/rings.h"

#include <map>

#include "core/machining/pocket/spurs.h"
#include "core/machining/voronoi/exact_loop.h"
#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

void addSpurs(std::vector<RingLoop>& loops, const std::vector<Spur>& spurs) {
  std::vector<Span> spans;
  for (const RingLoop& loop : loops) spans.insert(spans.end(), loop.chain.begin(), loop.chain.end());
  const voronoi::SpanTree tree(std::move(spans));
  // By span, and then by share.
  std::vector<std::multimap<double, const Chain*>> tours(tree.spans().size());
  for (const Spur& spur : spurs) {
    if (spur.summit) continue;
    const Vec2 root = spur.tour.front().from;
    const int span = tree.nearest(root).span;
    tours[span].emplace(tree.spans()[span].shareNearest(root), &spur.tour);
  }

  auto onSpan = tours.begin();
  for (RingLoop& loop : loops) {
    Chain chain;
    for (const Span& span : loop.chain) {
      double done = 0;
      for (const auto& [share, tour] : *onSpan++) {
        if (share > done) chain.push_back(span.part(done, share));
        done = share;
        chain.push_back({span.at(share), tour->front().from});
        chain.insert(chain.end(), tour->begin(), tour->end());
        chain.push_back({tour->back().to, span.at(share)});
      }
      if (done < 1) chain.push_back(span.part(done, 1));
    }
    loop.chain = std::move(chain);
  }
  for (const Spur& spur : spurs) {
    if (spur.summit) loops.push_back({spur.tour, *spur.summit});
  }
}

}  // namespace

std::vector<RingLoop> ringOf(const voronoi::Skeleton& skeleton, const Job& job, int ring,
                             const std::vector<bool>& severed) {
  const voronoi::Diagram& diagram = skeleton.diagram();
  const double distance = job.standOff() + ring * job.stepover, clearance = distance - job.slack();
  std::vector<RingLoop> loops;
  for (const voronoi::Walk& walk : voronoi::walksAt(diagram, clearance, severed)) {
    Chain chain = voronoi::exactLoop(skeleton, walk, distance, job.slack());
    if (chain.empty()) chain.push_back({diagram.nodes[walk.summit].point, diagram.nodes[walk.summit].point});
    loops.push_back({std::move(chain), walk.summit});
  }
  if (ring == 0) return loops;
  const std::vector<Spur> spurs = spursBetween(diagram, distance - job.stepover, clearance, job.radius() - job.overlap);
  if (!spurs.empty()) addSpurs(loops, spurs);
  return loops;
}

}  // namespace scallop::pocketing
