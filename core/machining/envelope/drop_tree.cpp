#include "core/machining/envelope/drop_tree.h"

#include "core/support/indices.h"
#include "core/support/large_pages.h"
#include "core/support/parallel.h"

namespace scallop {
namespace {

// Of the size of the mesh: about sixteen roundings in single precision.
constexpr double kPaddingShare = 1e-6;
// A steeper plane would magnify those roundings, and bounds little.
constexpr double kSteepestPlane = 8;

struct Centre {
  std::array<float, 3> at;
  int triangle;
};

// Orders the items so that each run of `run`, of run / kBranches, and so on down to a leaf, is compact.
void cluster(Centre* begin, Centre* end, int run) {
  const int count = static_cast<int>(end - begin);
  if (count <= DropTree::kLeafSize) return;
  while (run >= count) run /= DropTree::kBranches;
  std::array<float, 3> low = begin->at, high = low;
  for (const Centre* item = begin; item != end; ++item) {
    for (int k = 0; k < 3; ++k) {
      low[k] = std::min(low[k], item->at[k]);
      high[k] = std::max(high[k], item->at[k]);
    }
  }
  int axis = high[0] - low[0] >= high[1] - low[1] ? 0 : 1;
  if (high[2] - low[2] > high[axis] - low[axis]) axis = 2;
  Centre* middle = begin + (count + run - 1) / run / 2 * run;
  std::nth_element(begin, middle, end, [axis](const Centre& a, const Centre& b) { return a.at[axis] < b.at[axis]; });
  forBothHalves(count, [&](bool second) { second ? cluster(middle, end, run) : cluster(begin, middle, run); });
}

std::vector<Centre> clustered(const std::vector<Triangle>& triangles, const Vec3& origin) {
  const int count = countOf(triangles);
  std::vector<Centre> centres = largeArray<Centre>(count);
  for (int t = 0; t < count; ++t) {
    const Vec3 centre = (triangles[t].a + triangles[t].b + triangles[t].c) / 3 - origin;
    centres[t] = {{static_cast<float>(centre.x), static_cast<float>(centre.y), static_cast<float>(centre.z)}, t};
  }
  int run = DropTree::kLeafSize;
  while (run <= count / DropTree::kBranches) run *= DropTree::kBranches;
  cluster(centres.data(), centres.data() + count, run);
  return centres;
}

Vec3 upwardArea(const Triangle& triangle) {
  const Vec3 area = triangle.areaVector();
  return area.z < 0 ? -area : area;
}

void setLane(DropTree::Leaf& leaf, int lane, const Triangle& triangle) {
  const std::array<Vec3, 3> corners{triangle.a, triangle.b, triangle.c};
  for (int k = 0; k < 3; ++k) {
    leaf.x[k][lane] = corners[k].x;
    leaf.y[k][lane] = corners[k].y;
    leaf.z[k][lane] = corners[k].z;
    const Vec3 side = corners[(k + 1) % 3] - corners[k];
    const double width2 = dot(flat(side), flat(side)), product2 = width2 * squaredNorm(side);
    leaf.inverseWidth2[k][lane] = product2 > 0 ? 1 / width2 : 0;
    leaf.lead[k][lane] = product2 > 0 ? side.z / std::sqrt(product2) : 0;
  }
  const Vec3 normal = unit(upwardArea(triangle));
  leaf.normalX[lane] = normal.x;
  leaf.normalY[lane] = normal.y;
  leaf.normalZ[lane] = normal.z;
}

// What a branch's parent needs to know of it.
struct Extent {
  Box3 box;
  Vec3 area;
};

void setBranch(DropTree& tree, DropTree::Node& node, int branch, const Extent& extent, int firstLeaf, int endLeaf,
               double padding) {
  const Box3 box = Box3{extent.box.low - tree.origin, extent.box.high - tree.origin}.grown(padding);
  const bool gentle = norm(flat(extent.area)) < kSteepestPlane * extent.area.z;
  const Vec2 slope = gentle ? flat(extent.area) / -extent.area.z : Vec2{};
  double intercept = -kInfinity;
  for (int index = firstLeaf; index < endLeaf; ++index) {
    const DropTree::Leaf& leaf = tree.leaves[index];
    for (int k = 0; k < 3; ++k)
      for (int lane = 0; lane < DropTree::kLeafSize; ++lane)
        intercept = std::max(intercept, leaf.z[k][lane] - slope.x * leaf.x[k][lane] - slope.y * leaf.y[k][lane]);
  }
  const double secant = std::sqrt(1 + dot(slope, slope));
  node.lowX[branch] = box.low.x;
  node.highX[branch] = box.high.x;
  node.lowY[branch] = box.low.y;
  node.highY[branch] = box.high.y;
  node.top[branch] = box.high.z;
  node.slopeX[branch] = slope.x;
  node.slopeY[branch] = slope.y;
  node.intercept[branch] = intercept + dot(slope, flat(tree.origin)) - tree.origin.z + padding * secant;
  node.secant[branch] = secant;
  node.cosine[branch] = 1 / secant;
}

}  // namespace

DropTree::DropTree(const std::vector<Triangle>& triangles, double radius) {
  if (triangles.empty()) return;
  const int count = countOf(triangles);
  double padding = 0;
  std::vector<Centre> centres;
  std::vector<Extent> extents;
  // One thread clears the memory while the other makes the first cut.
  alongside(
      [&] {
        leaves = largeArray<Leaf>((count + kLeafSize - 1) / kLeafSize);
        triangleIn = largeArray<int>(leaves.size() * kLeafSize);
        leafOf = largeArray<int>(count);
        extents = largeArray<Extent>(leaves.size());
      },
      [&] {
        const Box3 bounds = boxOf(triangles);
        origin = bounds.centre();
        padding = kPaddingShare * (norm(bounds.size()) + radius);
        centres = clustered(triangles, origin);
      });
  forEachIndex(countOf(leaves), [&](int leaf) {
    for (int lane = 0; lane < kLeafSize; ++lane) {
      const int slot = leaf * kLeafSize + lane, t = centres[std::min(slot, count - 1)].triangle;
      triangleIn[slot] = t;
      leafOf[t] = leaf;
      setLane(leaves[leaf], lane, triangles[t]);
      extents[leaf].box.add(triangles[t].box());
      extents[leaf].area += upwardArea(triangles[t]);
    }
  });

  for (int span = 1; levels.empty() || extents.size() > 1; span *= kBranches) {
    std::vector<Node>& nodes = levels.emplace_back(largeArray<Node>((extents.size() + kBranches - 1) / kBranches));
    nodes.back().top.fill(-std::numeric_limits<float>::infinity());
    forEachIndex(countOf(extents), [&](int item) {
      setBranch(*this, nodes[item / kBranches], item % kBranches, extents[item], item * span,
                std::min((item + 1) * span, countOf(leaves)), padding);
    });
    std::vector<Extent> above(nodes.size());
    for (int item = 0; item < countOf(extents); ++item) {
      above[item / kBranches].box.add(extents[item].box);
      above[item / kBranches].area += extents[item].area;
    }
    extents = std::move(above);
  }
}

}  // namespace scallop
