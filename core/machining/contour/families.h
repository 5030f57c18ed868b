// Families of parallel planes, and which part of a surface each one cuts.
#pragma once

#include <vector>

#include "core/machining/contour/sheet.h"

namespace scallop::slicing {

// The first family cuts wherever it meets the surface steeply enough. The second, square to it, cuts the rest.
struct Scheme {
  std::vector<Vec3> normals;  // one or two

  int familyAt(const Vec3& surfaceNormal) const;
  // For how many of a cell's corners it is this family.
  int cornersIn(int family, const Sheet& sheet, int cell) const;
};

// The cosine of the angle between the normals at which the first family hands over. It is a little under 45 degrees,
// so that no common chamfer or draft lies on it.
constexpr double kHandoverCosine = 0.725;

// The schemes worth weighing for a job, the preferred ones first. There is one if the planes are evenly spaced.
std::vector<Scheme> schemesFor(const std::vector<Sheet>& sheets, const Job& job, const Progress& progress);

// Whether the planes are nearer level than upright. Such a family is cut from the top down.
inline bool isLevel(const Vec3& normal) { return normal.z > kHandoverCosine; }

}  // namespace scallop::slicing
