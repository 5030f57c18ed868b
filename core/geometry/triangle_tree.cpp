#include "core/geometry/triangle_tree.h"

#include <utility>

#include "core/geometry/indices.h"

namespace scallop {
namespace {

// Neighbours in a mesh's list are mostly neighbours in space. A run of them may be this much wider than its first.
constexpr double kRunWidth = 2;
constexpr int kLongestRun = 8;

}  // namespace

TriangleTree::TriangleTree(std::vector<Triangle> triangles) : triangles_(std::move(triangles)) {
  std::vector<Box3> boxes;
  for (int next = 0; next < countOf(triangles_);) {
    starts_.push_back(next);
    Box3& box = boxes.emplace_back(triangles_[next].box());
    const double widest = kRunWidth * kRunWidth * squaredNorm(box.size());
    for (const int end = std::min(next++ + kLongestRun, countOf(triangles_)); next < end; ++next) {
      Box3 wider = triangles_[next].box();
      wider.add(box);
      if (squaredNorm(wider.size()) > widest) break;
      box = wider;
    }
  }
  starts_.push_back(countOf(triangles_));
  tree_ = BoxTree(boxes);
}

template <class Visit>
void TriangleTree::eachWithin(const Vec3& p, const double& range, Visit visit) const {
  tree_.eachNear(p, range, [&](int run) {
    for (int t = starts_[run]; t < starts_[run + 1]; ++t) {
      if (triangles_[t].box().squaredDistanceTo(p) > range * range) continue;
      if (const double gap = distance(p, triangles_[t].nearestTo(p)); gap < range) visit(Nearest{gap, t});
    }
  });
}

TriangleTree::Nearest TriangleTree::nearest(const Vec3& p, double range) const {
  Nearest best;
  eachWithin(p, range, [&](const Nearest& found) {
    best = found;
    range = found.distance;
  });
  return best;
}

bool TriangleTree::isWithin(const Vec3& p, double range) const {
  bool found = false;
  eachWithin(p, range, [&](const Nearest&) {
    found = true;
    range = 0;
  });
  return found;
}

}  // namespace scallop
