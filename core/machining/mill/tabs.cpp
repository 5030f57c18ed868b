#include "core/machining/mill/tabs.h"

#include "core/machining/mill/route.h"
#include "core/machining/pocket/job.h"
#include "core/machining/pocket/silhouette.h"
#include "core/machining/voronoi/offset.h"
#include "core/machining/voronoi/simplification.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using toolpath::Pass;

// In millimetres: the narrowest strip of stock that can hold a tab.
constexpr double kLeastAnchor = 2;
// The places that are tried for each tab, to either side of its even one.
constexpr int kShifts = 24;
// In shifts, what a radian of bend under a tab is worth.
constexpr double kShiftsForABend = 60;
constexpr double kDirectionStep = 1e-3;

}  // namespace

voronoi::Area shadowOf(const Work& work) {
  pocketing::Job sizes;
  sizes.options = work.job.options;
  std::vector<Triangle> shading = work.part;
  const std::vector<int>& upright = work.job.uprightFaces;
  eraseIf(shading, [&](const Triangle& t) { return std::binary_search(upright.begin(), upright.end(), t.face); });
  voronoi::Area shadow;
  for (const Polygon& polygon : pocketing::Silhouette(shading).above(-kInfinity))
    shadow.push_back(voronoi::fitted(polygon, sizes.fittingError()));
  return shadow;
}

std::vector<Pass> loopsRound(const voronoi::Area& shadow, const Job& job, double toolRadius, double height) {
  pocketing::Job sizes;
  sizes.options = job.options;
  std::vector<Pass> loops;
  for (const voronoi::Chain& chain :
       voronoi::grownBy(shadow, toolRadius + job.options.leave, sizes.skeletonTolerance()))
    loops.push_back(passAlong(voronoi::reversed(chain), height));
  return loops;
}

Polygon polygonOf(const Pass& loop, double tolerance) {
  Polygon polygon;
  for (const Vec3& p : loop.sampled(tolerance)) polygon.push_back(flat(p));
  return polygon;
}

Vec2 pointAt(const Pass& loop, double along) { return flat(loop.part(0, along).end()); }

Vec2 directionAt(const Pass& loop, double along) {
  const double from = std::max(0.0, std::min(along, loop.length() - kDirectionStep));
  return flat(unit(lifted(pointAt(loop, from + kDirectionStep) - pointAt(loop, from))));
}

std::vector<double> placeTabs(const Pass& loop, int count, double room, double toolRadius,
                              const stock::StockModel& stock) {
  const double length = loop.length();
  count = std::min(count, static_cast<int>(length / (2 * room)));
  const auto isAnchored = [&](double along) {
    const Vec2 beyond = pointAt(loop, along) + leftOf(directionAt(loop, along)) * (toolRadius + kLeastAnchor);
    return stock.lattice().box.contains(beyond) &&
           stock.sampleOf(stock.lattice().indexAt(beyond)) > loop.start.z + stock.slack();
  };
  std::vector<double> places;
  for (int tab = 0; tab < count; ++tab) {
    // Each keeps to its own share of the loop.
    const double even = (tab + 0.5) * length / count, play = (length / count - room) / 2;
    double best = 0, least = kInfinity;
    for (int shift = -kShifts; shift <= kShifts; ++shift) {
      const double along = even + play * shift / kShifts;
      const Vec2 middle = directionAt(loop, along);
      const double bend = std::abs(turnBetween(directionAt(loop, along - room / 2), middle)) +
                          std::abs(turnBetween(middle, directionAt(loop, along + room / 2)));
      const double cost = std::abs(shift) + kShiftsForABend * bend;
      if (cost >= least || !isAnchored(along)) continue;
      least = cost;
      best = along;
    }
    if (least < kInfinity) places.push_back(best);
  }
  return places;
}

}  // namespace scallop::milling
