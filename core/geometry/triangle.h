// Triangles, and measures of a mesh of them.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

struct Triangle {
  Vec3 a, b, c;
  int face = 0;  // whatever the mesh's maker numbers its faces by

  // Twice the area, along the normal.
  Vec3 areaVector() const { return cross(b - a, c - a); }
  Box3 box() const {
    Box3 box = Box3::spanning(a, b);
    box.add(c);
    return box;
  }
  Vec3 nearestTo(const Vec3& p) const;
};

// A mesh that is kept face by face, and a choice of such pieces.
using FaceMeshes = std::vector<std::vector<Triangle>>;
using MeshPieces = std::vector<const std::vector<Triangle>*>;

MeshPieces piecesOf(const FaceMeshes& meshes);

Box3 boxOf(const std::vector<Triangle>& mesh);

// Between a mesh and an apex; below 0 where it faces that.
double coneVolume(const std::vector<Triangle>& mesh, const Vec3& apex);

// Of a closed mesh; below 0 if it faces inward.
double volumeWithin(const std::vector<Triangle>& mesh);

}  // namespace scallop
