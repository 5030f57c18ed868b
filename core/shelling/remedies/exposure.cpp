#include "core/shelling/remedies/exposure.h"

#include "core/geometry/analytic.h"
#include "core/shelling/numbers/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::exposure;

namespace {

class Examiner {
 public:
  Examiner(const Wall& wall, const InitialOffset& offset, const Tolerances& tolerances)
      : wall_(wall), offset_(offset), tolerances_(tolerances) {}

  // An edge can cross a bare boundary without being cut there, so the search follows the edges too.
  std::vector<Exposure> near(const Gap& gap) const {
    std::vector<Exposure> found;
    probeAround(gap.fault.point, found);
    for (const std::vector<Vec3>& approach : gap.approaches)
      if (countOf(found) < kEnough) probeAlong(approach, found);
    return found;
  }

 private:
  struct Probe {
    Vec3 point;
    bool inPiece;
  };

  Probe probeAt(const Vec3& p) const { return {p, wall_.inAnyPiece(p)}; }

  void compare(const Probe& a, const Probe& b, std::vector<Exposure>& found) const {
    if (a.inPiece == b.inPiece || !wall_.inFront(a.point) || !wall_.inFront(b.point)) return;
    Vec3 inside = a.inPiece ? a.point : b.point, outside = a.inPiece ? b.point : a.point;
    for (int round = 0; round < kBisections; ++round) {
      const Vec3 middle = (inside + outside) / 2;
      (wall_.inAnyPiece(middle) ? inside : outside) = middle;
    }
    const int piece = wall_.pieceAt(inside);
    std::vector<int> patches = wall_.patchesOf(piece);
    if (piece < countOf(offset_.slabEnds))
      for (const SlabEnd& end : offset_.slabEnds[piece]) patches.push_back(end.limit.patch);
    const auto bounds = [&](int patch) {
      return isOnPatch(inside, patch, 2 * distance(inside, outside), offset_, tolerances_);
    };
    if (std::none_of(patches.begin(), patches.end(), bounds)) found.push_back({piece, inside, outside});
  }

  void probeAround(const Vec3& centre, std::vector<Exposure>& found) const {
    const double radius = tolerances_.sideStep;
    std::vector<Probe> probes;
    for (int i = 0; i < kProbes; ++i) {
      const Probe probe = probeAt(centre + spreadDirection(i, kProbes) * radius);
      for (const Probe& other : probes)
        if (distance(probe.point, other.point) < kNeighbourShare * radius) compare(probe, other, found);
      probes.push_back(probe);
    }
  }

  void probeAlong(const std::vector<Vec3>& path, std::vector<Exposure>& found) const {
    const Frame around = Frame::along({}, unit(path[1] - path[0]));
    for (int line = 0; line < kLines; ++line) {
      const double angle = 2 * kPi * (line + kLineShift) / kLines;
      const Vec3 aside =
          (around.x * std::cos(angle) + around.y * std::sin(angle)) * (tolerances_.sideStep / kLinesPerSideStep);
      Probe before = probeAt(path[0] + aside);
      for (size_t i = 1; i < path.size(); ++i) {
        const Probe here = probeAt(path[i] + aside);
        compare(std::exchange(before, here), here, found);
      }
    }
  }

  const Wall& wall_;
  const InitialOffset& offset_;
  const Tolerances& tolerances_;
};

}  // namespace

Vec3 spreadDirection(int i, int count) {
  const double z = 1 - (2 * i + 1.0) / count, angle = kGoldenAngle * i, ring = std::sqrt(1 - z * z);
  return {ring * std::cos(angle), ring * std::sin(angle), z};
}

std::vector<Exposure> exposuresAt(const Gap& gap, const Attempt& attempt, const Tolerances& tolerances) {
  return attempt.wall ? Examiner(*attempt.wall, attempt.offset, tolerances).near(gap) : std::vector<Exposure>();
}

bool isOnPatch(const Vec3& p, int patch, double range, const InitialOffset& offset, const Tolerances& tolerances) {
  if (offset.patches[patch].sheet < 0) return false;
  const Sheet& sheet = offset.sheets[offset.patches[patch].sheet];
  const std::vector<Vec2> hints =
      sheet.surface->analytic() ? std::vector<Vec2>(1) : sheet.tiling.hintsNear(p, tolerances.scale);
  return std::any_of(hints.begin(), hints.end(), [&](Vec2 hint) {
    const Foot foot = sheet.project(p, hint);
    return std::abs(foot.height) < range && sheet.reaches(foot.uv);
  });
}

}  // namespace scallop::shelling
