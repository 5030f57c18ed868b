// Tests a thickened surface against the definition of its wall, on meshes alone, as `WallCheck` does a shell.
#pragma once

#include "core/shelling/check/wall_check.h"
#include "core/shelling/input/surface.h"

namespace scallop::shelling {

class SurfaceCheck {
 public:
  // Each face has a thickness on each side that gets a wall. The meshes must outlive the check, and are within
  // `deviation` of their surfaces.
  SurfaceCheck(const FaceMeshes& surface, std::vector<double> thickness, double deviation);

  // Whether a wall on the front would come near the back of another layer, with no face between them to stop it.
  bool meetsOwnBack() const;

  // `added` are a result's new faces.
  std::optional<Defect> defectOf(const FaceMeshes& added, Layering layering, const Leeway& leeway) const;

 private:
  struct Faces {
    double thickness;
    TriangleTree tree;
  };

  // The nearest point of some faces.
  struct Nearest {
    Vec3 point, normal;
    double distance = kInfinity;
    double height = 0;  // along the normal

    // Only then does the height tell on which side of the surface the point is.
    bool isSquare() const;
  };

  static Nearest seenFrom(const Vec3& p, const TriangleTree::Nearest& found);
  static Nearest nearestOn(const TriangleTree& tree, const Vec3& p, double range);
  Nearest nearest(const Vec3& p) const;
  bool isInFrontWithin(const Vec3& p, double range) const;
  bool needsWallAt(const Vec3& p, Layering layering, const Leeway& leeway) const;
  bool allowsWallAt(const Vec3& p, Layering layering, const Leeway& leeway) const;

  const FaceMeshes& surface_;
  std::vector<double> thickness_;
  double margin_;
  std::vector<Faces> byThickness_;  // the thickest last
};

}  // namespace scallop::shelling
