// The surfaces on which the result can have faces. Each face, join and side face brings a patch; patches
// that lie on one surface and touch become one sheet, so that nothing is intersected with itself.
#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/region.h"
#include "core/shelling/shapes/tiling.h"
#include "core/shelling/tolerances.h"

namespace scallop::shelling {

// The piece of the part that a patch grows from.
struct Origin {
  enum class Kind : std::uint8_t { face, edge, vertex };
  Kind kind = Kind::face;
  int index = 0;
};

// The wall lies behind a patch: where `height` is below 0.
struct Patch {
  SurfacePtr surface;
  double sense = 1;
  Origin origin;
  bool drawn = true;    // false if it only bounds wall that something else covers, or has shrunk to nothing
  double distance = 0;  // from `surface`, for a patch that has shrunk to nothing
  int sheet = -1;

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
  std::vector<bool> idleTiles;  // far from where the sheet may be needed

  // With the normal and the height towards the front.
  Foot project(const Vec3& p, Vec2 hint) const;
  Vec2 placed(Vec2 uv) const { return wrapNear(uv, domain.centre(), surface->period()); }
  bool reaches(Vec2 uv) const;
  // OCCT cannot mesh a spline face whose only edge is a seam from pole to pole, so such a sheet has two seams.
  bool isHalved() const { return poles.size() == 2 && !surface->analytic(); }
  const Pole* poleNear(const Vec3& p, double range) const;
};

// Also points each drawn patch at its sheet and at that sheet's surface.
std::vector<Sheet> mergeIntoSheets(std::vector<Patch>& patches, const Tolerances& tolerances);

}  // namespace scallop::shelling
