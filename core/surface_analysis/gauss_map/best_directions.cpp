#include "core/surface_analysis/gauss_map/best_directions.h"

#include <cstdint>
#include <unordered_set>
#include <utility>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "core/surface_analysis/gauss_map/empty_circles.h"
#include "core/surface_analysis/gauss_map/tolerances.h"

namespace scallop::gauss {
namespace {

// The first hull takes one normal from each cube of this size.
constexpr double kThinning = 0.7 * kLeastGap;
// A lower peak is no optimum of its own.
constexpr double kProminence = 0.4 * kDegree;
// Closing the bounds further than is certified sharpens the direction itself.
constexpr double kSettled = 0.05 * kBoundsGap;
constexpr int kRoundsToSettle = 8;
constexpr int kMostRounds = 40;
constexpr int kMostCirclesPerRound = 400;

// A coordinate this small is the hull's rounding, and two this close are equal.
constexpr double kNoise = 1e-8;

Vec3 withLargestPositive(const Vec3& v) {
  double largest = v.x;
  for (const double other : {v.y, v.z}) largest = std::abs(other) > std::abs(largest) + kNoise ? other : largest;
  const auto tidy = [&](double value) { return std::abs(value) < kNoise ? 0 : largest < 0 ? -value : value; };
  return {tidy(v.x), tidy(v.y), tidy(v.z)};
}

// Whether a gap, which was found in another basin, is this one's opposite. On a level ridge their peaks need not be.
bool holdsOpposite(const Basin& basin, const std::vector<EmptyCircle>& circles, const Gap& gap) {
  for (const int index : basin.circles) {
    if (circles[index].radius < gap.angle - kProminence) break;
    if (norm(cross(gap.centre, circles[index].centre)) < kProminence) return true;
  }
  return false;
}

// At most one normal, or its opposite, in each cube of a lattice.
class Thinned {
 public:
  explicit Thinned(double size) : size_(size) {}

  bool isNew(const Vec3& normal) {
    const Vec3 p = withLargestPositive(normal) / size_;
    constexpr std::uint64_t kMix = 0x9e3779b97f4a7c15;
    std::uint64_t key = 0;
    for (int axis = 0; axis < 3; ++axis) key = (key + static_cast<std::uint64_t>(std::llround(p[axis]))) * kMix;
    return taken_.insert(key).second;
  }

 private:
  double size_;
  std::unordered_set<std::uint64_t> taken_;
};

class Search {
 public:
  Search(const GaussMap& map, int mostGaps) : map_(map), mostGaps_(mostGaps) {
    Thinned thinned(kThinning);
    for (const SphereCurve& curve : map.curves()) {
      for (const Vec3& normal : curve) {
        if (thinned.isNew(normal)) add(normal);
      }
    }
  }

  BestDirections run(const Progress& progress) {
    for (int round = 1;; ++round) {
      progress.advance(round <= kRoundsToSettle ? 1.0 / kRoundsToSettle : 0);
      circles_.add(std::exchange(pending_, {}));
      // No narrower circle can join two gaps into one basin.
      BestDirections best = examine(circles_.widerThan(kLeastGap - kProminence));
      const bool certain = best.gaps.empty() || best.bound - best.gaps.front().angle <= kBoundsGap;
      if (pending_.empty() || (certain && round >= kRoundsToSettle) || round == kMostRounds) {
        // A peak that is still open may be no optimum at all.
        eraseIf(best.gaps, [&](const Gap& gap) {
          return gap.angle < kLeastGap || (gap.bound - gap.angle > kCertainty && &gap != &best.gaps.front());
        });
        return best;
      }
    }
  }

 private:
  void add(const Vec3& normal) {
    if (distinct_.isNew(normal)) pending_.push_back(normal);
  }

  // True normals that the circle wrongly encloses, from near each of its corners.
  std::vector<Vec3> enclosedBy(const EmptyCircle& circle, const NearestNormal& nearest, double slack) const {
    if (nearest.angle >= circle.radius - slack) return {};
    std::vector<Vec3> normals{nearest.normal};
    for (const Vec3& corner : circle.corners) {
      const NearestNormal near = map_.nearestOnCurves(circle.centre, corner, kCurveStep);
      if (near.angle < circle.radius - slack) normals.push_back(near.normal);
    }
    return normals;
  }

  BestDirections examine(const std::vector<EmptyCircle>& circles) {
    BestDirections best;
    double bestAngle = 0;
    for (const Basin& basin : basinsOf(circles, kProminence)) {
      const EmptyCircle& peak = circles[basin.peak];
      if (peak.radius < kLeastGap || (countOf(best.gaps) >= mostGaps_ && peak.radius <= bestAngle + kBoundsGap)) break;
      const auto isOpposite = [&](const Gap& gap) { return holdsOpposite(basin, circles, gap); };
      if (std::any_of(best.gaps.begin(), best.gaps.end(), isOpposite)) continue;
      const NearestNormal nearest = map_.nearest(peak.centre);
      if (nearest.angle == 0 && map_.nearestOnCurves(peak.centre).angle > kCurveDeviation) continue;

      best.bound = std::max(best.bound, peak.radius);
      bestAngle = std::max(bestAngle, nearest.angle);
      best.gaps.push_back({withLargestPositive(peak.centre), nearest.angle, peak.radius});
      for (const Vec3& normal : enclosedBy(peak, nearest, kSettled)) add(normal);
      // Along a level ridge many circles are about as wide, and one a round would never do.
      const auto isWider = [&](int circle) { return circles[circle].radius > nearest.angle + kBoundsGap; };
      const auto rivals = basin.circles.begin() + 1;
      std::vector<std::vector<Vec3>> enclosed(
          std::min<size_t>(std::partition_point(rivals, basin.circles.end(), isWider) - rivals, kMostCirclesPerRound));
      forEachIndex(countOf(enclosed), [&](int i) {
        const EmptyCircle& circle = circles[rivals[i]];
        enclosed[i] = enclosedBy(circle, map_.nearestOnCurves(circle.centre), kBoundsGap / 2);
      });
      for (const Vec3& normal : joined(std::move(enclosed))) add(normal);
    }
    std::stable_sort(best.gaps.begin(), best.gaps.end(), [](const Gap& a, const Gap& b) { return a.angle > b.angle; });
    best.gaps.resize(std::min(countOf(best.gaps), mostGaps_));
    return best;
  }

  const GaussMap& map_;
  int mostGaps_;
  EmptyCircles circles_;
  std::vector<Vec3> pending_;  // normals that are not yet among the circles' corners
  Thinned distinct_{kSettled / 2};
};

}  // namespace

BestDirections bestDirections(const GaussMap& map, int mostGaps, const Progress& progress) {
  return Search(map, mostGaps).run(progress);
}

}  // namespace scallop::gauss
