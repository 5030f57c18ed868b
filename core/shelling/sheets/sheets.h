// The surfaces on which the result can have faces. Each face, join and side face brings a patch; patches
// that lie on one surface and touch become one sheet, so that nothing is intersected with itself.
#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/region.h"
#include "core/shelling/adjustments.h"
#include "core/shelling/input/depth.h"
#include "core/shelling/numbers/tolerances.h"
#include "core/shelling/shapes/tiling.h"
#include "core/support/memo.h"

namespace scallop::shelling {

// The wall lies behind a patch: where `height` is below 0.
struct Patch {
  SurfacePtr surface;
  double sense = 1;
  Origin origin;
  bool drawn = true;    // false if it only bounds wall that something else covers, or has shrunk to nothing
  bool isSide = false;  // a side face or a ledge
  double distance = 0;  // from `surface`, for a patch that has shrunk to nothing
  int sheet = -1;
  const Surface* source = nullptr;  // the free-form surface that it is the offset of

  // Where the patch may be needed: points for an analytic surface; for any other, a box of parameters, and the
  // outlines of the face that it is the offset of.
  std::vector<Vec3> points;
  Box2 uv;
  const std::vector<Polygon>* outlines = nullptr;
  std::vector<Vec3> landmarks;  // points inside the offset of a face, to tell which faces of a shared sheet it is in

  double height(const Vec3& p, Vec2 hint) const { return surface->project(p, hint).height * sense - distance; }
  void cover(const Vec3& p, Vec2 hint);
};

struct Pole {
  int axis;  // the parameter that is fixed there
  double value;
  Vec3 point;
};

struct Sheet {
  SurfacePtr surface;
  double sense = 1;
  Box2 domain;
  std::array<bool, 2> wraps{};  // the domain is a whole period, with a seam at its ends
  std::vector<Pole> poles;
  std::vector<int> patches;
  Tiling tiling;
  std::vector<bool> idleTiles;  // far from where the sheet may be needed, folded, or deep in the wall
  int seaming = 0;              // see `Adjustments`
  Fingerprint key;              // the same in every attempt in which the sheet is

  // With the normal and the height towards the front.
  Foot project(const Vec3& p, Vec2 hint) const;
  Vec2 placed(Vec2 uv) const { return wrapNear(uv, domain.centre(), surface->period()); }
  bool reaches(Vec2 uv) const;
  // Whether two places are whole periods apart.
  bool areAcrossSeam(Vec2 one, Vec2 other) const;
  // Whether it has two seams each way round, which stay. OCCT cannot mesh a spline face whose only edge is a seam from
  // pole to pole, and its STEP reader breaks a revolved face that closes round a pole.
  bool isHalved() const;
  // A torus that just touches its axis has both poles at one point. Then it is the one that is nearer to `uv`.
  const Pole* poleNear(const Vec3& p, double range, Vec2 uv = {}) const;
};

struct SheetTiles {
  Tiling tiling;
  std::vector<bool> idle;  // wherever the sheet is needed
};

// Also points each drawn patch at its sheet and at that sheet's surface.
std::vector<Sheet> mergeIntoSheets(std::vector<Patch>& patches, const std::map<Origin, int>& seamings,
                                   const Depth& depth, const Tolerances& tolerances, Memo<SheetTiles>& memo);

// Sheets are numbered afresh in each attempt, so what is kept between attempts names them by their keys.
class SheetNumbers {
 public:
  explicit SheetNumbers(const std::vector<Sheet>& sheets);
  int of(const Fingerprint& key) const { return numbers_.at(key.bits()); }

 private:
  std::unordered_map<std::uint64_t, int> numbers_;
};

}  // namespace scallop::shelling
