// Chains the edges on each sheet into loops, and the loops into faces. Loops that crossed, merged or turned
// inside out in the initial offset come out of this already repaired, because only true edges are left.
#pragma once

#include <functional>

#include "core/geometry/region.h"
#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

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

struct FoundFaces {
  std::vector<SheetFace> faces;
  std::vector<Vec3> openLoops;  // a place on each sheet whose edges do not make faces. It then has none
};

FoundFaces findFaces(const Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

Polygon polygonOf(const Loop& loop);
Box2 rangeOf(const SheetFace& face);

// Where a point of an edge is on a sheet. At a pole the free parameter is that of `hint`.
Vec2 placeOn(const Sheet& sheet, const Vec3& p, Vec2 hint, const Tolerances& tolerances);

}  // namespace scallop::shelling
