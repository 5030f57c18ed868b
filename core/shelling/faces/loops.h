// Chains the edges on each sheet into loops, and the loops into faces. Loops that crossed, merged or turned
// inside out in the initial offset come out of this already repaired, because only true edges are left.
#pragma once

#include <functional>
#include <stdexcept>

#include "core/geometry/region.h"
#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// Thrown where the wireframe does not make faces.
struct OpenLoop : std::runtime_error {
  explicit OpenLoop(std::vector<Vec3> where)
      : std::runtime_error("the edges of a face do not close"), points(std::move(where)) {}
  std::vector<Vec3> points;
};

// An edge as it runs on one sheet, with the face on its left in the sheet's parameters.
struct Coedge {
  int edge = -1;  // none where it runs along a pole
  int use = 0;
  bool forward = true;
  std::array<int, 2> nodes{};  // as it runs
  std::vector<double> steps;   // ascending, as on the edge
  std::vector<Vec2> uv;        // at the steps

  Vec2 start() const { return forward ? uv.front() : uv.back(); }
  Vec2 end() const { return forward ? uv.back() : uv.front(); }
};

using Loop = std::vector<Coedge>;

struct SheetFace {
  int sheet = 0, sign = 1;
  std::vector<Loop> loops;  // the outer one first
};

// A face in other parameters than those of its sheet.
struct RemappedFace {
  Sheet sheet;  // without tiles or patches
  SheetFace face;
};

// The caller gives the new sheet its surface and domain.
RemappedFace remap(const SheetFace& face, const Sheet& sheet, const std::function<Vec2(Vec2)>& mapped);

std::vector<SheetFace> findFaces(const Wireframe& wireframe, const std::vector<Sheet>& sheets,
                                 const Tolerances& tolerances);

Polygon polygonOf(const Loop& loop);
Box2 rangeOf(const SheetFace& face);

// Where a point of an edge is on a sheet. At a pole the free parameter is that of `hint`.
Vec2 placeOn(const Sheet& sheet, const Vec3& p, Vec2 hint, const Tolerances& tolerances);

}  // namespace scallop::shelling
