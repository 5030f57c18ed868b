#include "core/geometry/triangle_tree.h"

namespace scallop {
namespace {

// Neighbours in a mesh's list are mostly neighbours in space. A run of them may be this much wider than its first.
constexpr double kRunWidth = 2;
constexpr int kLongestRun = 8;

}  // namespace

TriangleTree::TriangleTree(const MeshPieces& mesh) {
  std::vector<Box3> boxes;
  for (const std::vector<Triangle>* piece : mesh)
    for (const Triangle *next = piece->data(), *end = next + piece->size(); next != end;) {
      const Triangle* first = next++;
      Box3& box = boxes.emplace_back(first->box());
      const double widest = kRunWidth * kRunWidth * squaredNorm(box.size());
      for (; next != end && next - first < kLongestRun; ++next) {
        Box3 wider = next->box();
        wider.add(box);
        if (squaredNorm(wider.size()) > widest) break;
        box = wider;
      }
      runs_.emplace_back(first, next);
    }
  tree_ = BoxTree(boxes);
}

template <class Visit>
void TriangleTree::eachWithin(const Vec3& p, const double& range, Visit visit) const {
  tree_.eachNear(p, range, [&](int run) {
    for (const Triangle* triangle = runs_[run].first; triangle != runs_[run].second; ++triangle) {
      if (triangle->box().squaredDistanceTo(p) > range * range) continue;
      if (const double gap = distance(p, triangle->nearestTo(p)); gap < range) visit(Nearest{gap, triangle});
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

std::vector<TriangleTree::Nearest> TriangleTree::allWithin(const Vec3& p, double range) const {
  std::vector<Nearest> all;
  eachWithin(p, range, [&](const Nearest& found) { all.push_back(found); });
  return all;
}

}  // namespace scallop
