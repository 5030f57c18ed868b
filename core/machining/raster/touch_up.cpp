#include "core/machining/raster/touch_up.h"

#include "core/machining/envelope/facet_cell.h"
#include "core/machining/envelope/touch_finder.h"
#include "core/support/indices.h"

namespace scallop::rastering {
namespace {

// In steps: the radius of a cell, of one near the ridge of a cusp, and of one where the ball nearly fits.
constexpr double kCellSteps = 0.2, kRidgeCellSteps = 0.06, kLeastCellSteps = 0.03;
// In steps: how far a pass runs on after its last fault, and the longest gap between faults that it crosses.
constexpr double kOverrunSteps = 0.25, kGapSteps = 2;
// In steps. One triangle may be a whole floor.
constexpr double kPolledCellSteps = 10;
constexpr double kSlackInDeviations = 3;
constexpr int kTrianglesPerTask = 64;

// A point left too high, and the pose that would finish it.
struct Fault {
  Vec3 point;
  Pose pose;
};

// Cusps that the other stages let pass, and their errors of sampling, are no faults.
double faultReach(const Terrain& terrain) { return terrain.reach() + terrain.deviation() / 2; }

class Inspector {
 public:
  Inspector(const Terrain& terrain, const PathIndex& done, const Progress& progress)
      : terrain_(terrain),
        done_(done),
        progress_(progress),
        slack_(kSlackInDeviations * terrain.deviation()),
        finder_(terrain.envelope(), slack_) {}

  void inspect(int index) {
    const Triangle& triangle = terrain_.envelope().triangles()[index];
    triangle_ = index;
    normal_ = upwardNormal(triangle);
    if (normal_.z >= Terrain::kLeastGentleNormal && terrain_.isChosen(triangle)) inspect(FacetCell(triangle));
  }

  std::vector<Fault> faults;

 private:
  // How near the centre must come to the middle of a cell to finish all of it.
  double reachForCell(double size) const {
    const double radius = terrain_.request().radius, reach = faultReach(terrain_);
    return std::hypot(radius, std::max(0.0, std::sqrt(reach * reach - radius * radius) - size));
  }

  void inspect(const FacetCell& cell) {
    const Request& request = terrain_.request();
    const double size = cell.radius(), step = terrain_.step();
    if (size > kPolledCellSteps * step) progress_.poll();
    const Vec3 point = cell.centre() + normal_ * request.leave, centre = point + normal_ * request.radius;
    if (centre.z + size - request.radius < request.floor) return;
    const BallEnvelope& envelope = terrain_.envelope();
    const auto isBlocked = [&](double depth) {
      return depth < request.radius && !envelope.clears(centre, centre, depth);
    };
    if (size > kCellSteps * step) {
      if (size > 2 * kCellSteps * step && isBlocked(size + finder_.play())) return;
    } else if (done_.comesWithin(point, faultReach(terrain_), hint_)) {
      if (size <= kRidgeCellSteps * step || done_.comesWithin(point, reachForCell(size), hint_)) return;
    } else {
      if (const std::optional<Vec3> touching = finder_.centreFor(envelope.triangles()[triangle_], point)) {
        // With its slack, the ball may be inside a wall, and would then rest on top of that.
        if (distance(*touching, pose_.centre) > slack_) pose_ = terrain_.poseAt(flat(*touching), triangle_);
        if (pose_.cuts && distance(pose_.centre, point) <= terrain_.reach() - terrain_.deviation())
          return faults.push_back({point, pose_});
      }
      if (size <= kLeastCellSteps * step || isBlocked(size + slack_)) return;
    }
    for (const FacetCell& half : cell.halves()) inspect(half);
  }

  const Terrain& terrain_;
  const PathIndex& done_;
  const Progress& progress_;
  double slack_;
  TouchFinder finder_;
  Pose pose_;  // the last that was tried
  int triangle_ = -1, hint_ = -1;
  Vec3 normal_;
};

class Mender {
 public:
  Mender(const Terrain& terrain, std::vector<Fault> faults)
      : terrain_(terrain), faults_(std::move(faults)), mended_(faults_.size()) {
    std::vector<Box3> boxes;
    boxes.reserve(faults_.size());
    for (const Fault& fault : faults_)
      boxes.push_back({lifted(flat(fault.pose.centre)), lifted(flat(fault.pose.centre))});
    plan_ = BoxTree(boxes);
  }

  std::vector<Cut> run(const Progress& progress) {
    std::vector<Cut> cuts;
    for (int f = 0; f < countOf(faults_); ++f) {
      if (mended_[f]) continue;
      progress.poll();
      Attempt best = attempt(faults_[f].pose, terrain_.request().along);
      Attempt crossing = attempt(faults_[f].pose, terrain_.request().across());
      if (crossing.mended.size() > best.mended.size()) best = std::move(crossing);
      for (const int mended : best.mended) mended_[mended] = true;
      cuts.push_back(cutOf(terrain_, best.trail));
    }
    return cuts;
  }

 private:
  struct Attempt {
    Trail trail;
    std::vector<int> mended;
  };

  template <class Visit>
  void eachOpenNear(Vec2 at, double range, Visit visit) const {
    plan_.each(Box3::around(lifted(at), range), [&](int f) {
      if (!mended_[f]) visit(f);
    });
  }

  // Follows the faults that lie near the ray.
  Trail trailFrom(const Pose& pose, Vec2 direction) const {
    const Vec2 start = flat(pose.centre);
    const double step = terrain_.step();
    double length = 0;
    for (double before = -1; length > before;) {
      before = length;
      eachOpenNear(start + direction * before, kGapSteps * step, [&](int f) {
        const Vec2 gap = flat(faults_[f].pose.centre) - start;
        if (std::abs(cross(direction, gap)) < step / 2) length = std::max(length, dot(direction, gap));
      });
    }
    return terrain_.reachOut(pose, start + direction * (length + kOverrunSteps * step));
  }

  Attempt attempt(const Pose& pose, Vec2 direction) const {
    Attempt result{trailFrom(pose, -direction), {}};
    std::reverse(result.trail.begin(), result.trail.end());
    const Trail ahead = trailFrom(pose, direction);
    result.trail.insert(result.trail.end(), ahead.begin() + 1, ahead.end());
    for (size_t i = 0; i < result.trail.size(); ++i) {
      const Vec3 &from = result.trail[i > 0 ? i - 1 : 0].centre, &to = result.trail[i].centre;
      eachOpenNear(flat(to), terrain_.request().spacing(), [&](int f) {
        if (distanceToSegment(faults_[f].point, from, to) <= terrain_.reach()) result.mended.push_back(f);
      });
    }
    sortUnique(result.mended);
    return result;
  }

  const Terrain& terrain_;
  std::vector<Fault> faults_;
  std::vector<bool> mended_;
  BoxTree plan_;
};

}  // namespace

std::vector<Cut> touchUps(const Terrain& terrain, const PathIndex& done, const Progress& progress) {
  auto faults = progress.mapRuns(countOf(terrain.envelope().triangles()), kTrianglesPerTask, [&](int first, int end) {
    Inspector inspector(terrain, done, progress);
    for (int t = first; t < end; ++t) inspector.inspect(t);
    return std::move(inspector.faults);
  });
  return Mender(terrain, joined(std::move(faults))).run(progress);
}

}  // namespace scallop::rastering
