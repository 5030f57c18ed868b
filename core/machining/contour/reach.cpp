#include "core/machining/contour/reach.h"

#include <utility>

namespace scallop::slicing {
namespace {

// A face that looks further down than this sine is out of reach. A vertical one, however noisy, is not.
constexpr double kUndersideSine = 0.02;

}  // namespace

Reach::Reach(std::vector<Triangle> mesh, const Job& job)
    : envelope_(std::move(mesh), job.standOff() - kTouchShare * job.tolerance),
      standOff_(job.standOff()),
      lowestCentre_(job.floor + job.radius - kFloorSlack),
      chordDepth_(kChordShare * job.tolerance) {}

Blocker Reach::blockerOf(const Touch& touch) const {
  for (const Blocker blocker : {kUnderside, kFloor}) {
    if (blocks(blocker, touch)) return blocker;
  }
  const int triangle = envelope_.blockerOf(touch.centre);
  return triangle >= 0 ? triangle : kNoBlocker;
}

bool Reach::blocks(Blocker blocker, const Touch& touch) const {
  if (blocker == kUnderside) return touch.centre.z - touch.contact.z < -kUndersideSine * standOff_;
  if (blocker == kFloor) return touch.centre.z < lowestCentre_;
  return blocker != kNoBlocker &&
         ballHeightOn(envelope_.triangles()[blocker], flat(touch.centre), envelope_.radius()) > touch.centre.z;
}

bool Reach::clears(const Vec3& from, const Vec3& to, double slack) const {
  return std::min(from.z, to.z) >= lowestCentre_ - slack && envelope_.clears(from, to, chordDepth_ + slack);
}

}  // namespace scallop::slicing
