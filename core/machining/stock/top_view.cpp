#include "core/machining/stock/top_view.h"

#include <utility>

#include "core/support/indices.h"

namespace scallop::stock {
namespace {

// In cells. A centre on the side between two triangles must not slip through.
constexpr double kOnSide = 1e-6;

std::array<std::pair<Vec3, Vec3>, 3> sidesOf(const Triangle& t) { return {{{t.a, t.b}, {t.b, t.c}, {t.c, t.a}}}; }

// The ends of the triangle's section at this Y, the left one first. The left one is at infinity if there is none.
std::pair<Vec3, Vec3> sectionOf(const Triangle& triangle, double y) {
  Vec3 left{kInfinity, y, 0}, right{-kInfinity, y, 0};
  for (const auto& [a, b] : sidesOf(triangle)) {
    if (a.y == b.y || y < std::min(a.y, b.y) || y > std::max(a.y, b.y)) continue;
    const Vec3 p = lerp(a, b, (y - a.y) / (b.y - a.y));
    if (p.x < left.x) left = p;
    if (p.x > right.x) right = p;
  }
  return {left, right};
}

}  // namespace

TopView::TopView(const std::vector<Triangle>& mesh, const Lattice& lattice)
    : heights(lattice.count(), -std::numeric_limits<float>::infinity()), triangles(lattice.count(), kNoTriangle) {
  const double slack = kOnSide * lattice.cell.x;
  for (int t = 0; t < countOf(mesh); ++t) {
    const Lattice::Range range = lattice.rangeOf(flat(mesh[t].box()));
    for (int row = range.bottom; row <= range.top; ++row) {
      const auto [left, right] = sectionOf(mesh[t], lattice.centreOf(0, row).y);
      if (right.x - left.x <= slack) continue;
      for (int column = lattice.columnAt(left.x), last = lattice.columnAt(right.x); column <= last; ++column) {
        const double x = lattice.centreOf(column, row).x;
        if (x < left.x - slack || x > right.x + slack) continue;
        const auto z =
            static_cast<float>(lerp(left.z, right.z, std::clamp((x - left.x) / (right.x - left.x), 0.0, 1.0)));
        const int cell = row * lattice.columns + column;
        if (z <= heights[cell]) continue;
        heights[cell] = z;
        triangles[cell] = t;
      }
    }
  }
}

// Within a cell, a triangle is highest at a corner of the cell or on one of its own sides.
std::vector<float> ceilingsOf(const std::vector<Triangle>& mesh, const Lattice& lattice, const TopView& view) {
  std::vector<float> ceilings = view.heights;
  const auto raise = [&](const Box2& area, double z) {
    lattice.eachIn(area, [&](int cell) { ceilings[cell] = std::max(ceilings[cell], static_cast<float>(z)); });
  };
  const Lattice corners = lattice.ofCorners();
  const TopView atCorners(mesh, corners);
  for (int corner = 0; corner < corners.count(); ++corner) {
    const Vec2 p = corners.centreOf(corner);
    raise({p - lattice.cell / 2, p + lattice.cell / 2}, atCorners.heights[corner]);
  }
  for (const Triangle& triangle : mesh) {
    for (const auto& [a, b] : sidesOf(triangle)) {
      const int pieces = 1 + static_cast<int>(distance(flat(a), flat(b)) / lattice.spread());
      for (int i = 0; i < pieces; ++i) {
        const Box3 piece = Box3::spanning(lerp(a, b, 1.0 * i / pieces), lerp(a, b, (i + 1.0) / pieces));
        raise(flat(piece), piece.high.z);
      }
    }
  }
  return ceilings;
}

}  // namespace scallop::stock
