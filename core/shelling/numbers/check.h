// The numbers that steer the stage "check", in a namespace for each of its files.
#pragma once

#include <array>
#include <cstddef>

#include "core/geometry/vec.h"

namespace scallop::shelling::numbers {

namespace enclosure {
// Most small triangles then meet no line at all.
constexpr size_t kCellsPerPoint = 8;
// A triangle within so few rows is taken as its box.
constexpr int kFewRows = 3;
// Rows overlap by this share, against rounding.
constexpr double kRowOverlap = 0.01;
// Rays run along no direction that a designer would choose. The second breaks ties.
constexpr Vec3 kRayDirection{0.371, 0.593, 0.715};
constexpr Vec3 kCastingDirection{-0.829, 0.241, -0.505};
}  // namespace enclosure

namespace wall_check {
// Multiples of these irrational numbers fill a cube evenly.
inline constexpr std::array kSpreadSteps{0.8191725134, 0.6710436067, 0.5497004779};
// The probes of each mesh: so many by area, and so many more on each face.
constexpr int kSamplesByArea = 1500;
constexpr int kSamplesPerFace = 4;
// The check cannot see a fault smaller than so many times the meshes' deviation.
constexpr double kMarginInDeviations = 3;
// Probes lie this many margins to each side of where a face should be.
constexpr double kProbeInMargins = 1.5;
}  // namespace wall_check

namespace surface_check {
// A point is straight over its nearest triangle if the cosine to that triangle's normal is above this.
constexpr double kSquareCosine = 0.97;
// A side face may seem to lean by this much, in radians, since a mesh's normals are not its surface's.
constexpr double kSideLean = 0.3;
// Two layers face the same way if the cosine between their normals is above this.
constexpr double kLeastAgreement = 0.3;
}  // namespace surface_check

namespace solid_job {
// The check's meshes are within this share of the thickness, but no finer than this share of the part.
constexpr double kMeshShareOfWall = 1.0 / 120;
constexpr double kMeshShareOfPart = 1.0 / 30000;
// A result's tolerances may reach this share of the thickness, or this many times the input's.
constexpr double kToleranceShareOfWall = 0.018;
constexpr double kToleranceGrowth = 2.5;
// A cavity smaller than a cube of this share of the thickness is left solid.
constexpr double kLeastCavity = 0.02;
}  // namespace solid_job

}  // namespace scallop::shelling::numbers
