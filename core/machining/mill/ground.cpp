#include "core/machining/mill/ground.h"

#include <set>
#include <utility>

#include "core/machining/mill/route.h"

namespace scallop::milling {
namespace {

// The slope that rounding to single precision gives to a small triangle.
constexpr double kRoundingSlope = 1e-3;
// In tolerances from the wall. A finishing pass is sure to cover a sample there, wherever its own errors put it.
constexpr double kWallSampleGap = 3;

// The longest side in plan, which is the whole of an upright triangle seen from above.
std::pair<Vec2, Vec2> footOf(const Triangle& t) {
  const std::array<std::pair<Vec2, Vec2>, 3> sides{
      {{flat(t.a), flat(t.b)}, {flat(t.b), flat(t.c)}, {flat(t.c), flat(t.a)}}};
  return *std::max_element(sides.begin(), sides.end(), [](const auto& a, const auto& b) {
    return distance(a.first, a.second) < distance(b.first, b.second);
  });
}

void addWallSamples(const Work& work) {
  const stock::Lattice& lattice = work.stock.lattice();
  const double gap = work.job.options.leave + kWallSampleGap * work.job.options.tolerance;
  std::vector<const Triangle*> walls;
  for (const Triangle& triangle : work.part)
    if (isUpright(triangle, work.job)) walls.push_back(&triangle);
  // A face has one sample in a cell, and that must know the top of the wall.
  std::stable_sort(walls.begin(), walls.end(),
                   [](const Triangle* a, const Triangle* b) { return a->box().high.z > b->box().high.z; });
  std::set<std::pair<int, int>> taken;
  for (const Triangle* wall : walls) {
    const Vec2 outward = flat(unit(lifted(flat(wall->areaVector()))));
    const auto [from, to] = footOf(*wall);
    const int count = 1 + static_cast<int>(distance(from, to) / lattice.spread());
    for (int i = 0; i < count; ++i) {
      const Vec2 p = lerp(from, to, (i + 0.5) / count) + outward * gap;
      if (taken.emplace(lattice.indexAt(p), wall->face).second)
        work.stock.addWallSample(atHeight(p, wall->box().high.z));
    }
  }
}

// A wall with a slight draft may pass between the centres of the cells.
void markSteepFaces(const Work& work, const stock::TopView& view) {
  const stock::Lattice& lattice = work.stock.lattice();
  for (const Triangle& triangle : work.part) {
    const Vec3 area = triangle.areaVector();
    if (area.z <= 0 || area.z > norm(flat(area)) || isUpright(triangle, work.job)) continue;
    const auto [from, to] = footOf(triangle);
    const int count = 1 + static_cast<int>(distance(from, to) / lattice.spread());
    for (int i = 0; i < count; ++i) {
      const int cell = lattice.indexAt(lerp(from, to, (i + 0.5) / count));
      // Not where it lies under something else.
      if (view.heights[cell] <= triangle.box().high.z + lattice.cell.x)
        work.stock.setGround(cell, stock::Ground::slope);
    }
  }
}

}  // namespace

bool isLevel(const Triangle& triangle) {
  const Vec3 area = triangle.areaVector();
  return norm(flat(area)) < kRoundingSlope * std::abs(area.z);
}

bool isUpright(const Triangle& triangle, const Job& job) {
  const Vec3 area = triangle.areaVector();
  return std::abs(area.z) < kRoundingSlope * norm(flat(area)) ||
         (norm(flat(area)) > 0 && std::binary_search(job.uprightFaces.begin(), job.uprightFaces.end(), triangle.face));
}

double thinnestSkin(const Job& job) { return (kWallSampleGap + 2) * job.options.tolerance; }

void describeGround(const Work& work, const stock::TopView& view) {
  for (int cell = 0; cell < work.stock.lattice().count(); ++cell) {
    const int triangle = view.triangles[cell];
    if (triangle != stock::TopView::kNoTriangle && !isLevel(work.part[triangle]))
      work.stock.setGround(cell, stock::Ground::slope);
  }
  markSteepFaces(work, view);
  addWallSamples(work);
}

std::optional<Vec3> pointOutsideStock(const Work& work, const stock::TopView& view) {
  const stock::StockModel& stock = work.stock;
  const Box3 room = stock.box().grown(work.job.options.tolerance);
  for (const Triangle& triangle : work.part) {
    for (const Vec3& corner : {triangle.a, triangle.b, triangle.c})
      if (!room.overlaps({corner, corner})) return corner;
  }
  for (int cell = 0; cell < stock.lattice().count(); ++cell) {
    if (view.heights[cell] > stock.ceilingOf(cell) + work.job.options.tolerance)
      return atHeight(stock.lattice().centreOf(cell), view.heights[cell]);
  }
  return std::nullopt;
}

}  // namespace scallop::milling
