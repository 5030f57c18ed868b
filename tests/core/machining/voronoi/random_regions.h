// Seeded regions for property tests, and their distance field by brute force, which shares no code with the skeleton.
#pragma once

#include <random>

#include "core/machining/voronoi/outline.h"

namespace scallop::voronoi::testing {

enum class Family { free, tangent, concentric, touching, nearlyCoincident, lattice };

// About 100 across. The first loop is the wall. The others are islands, which may overlap it and each other.
Area randomRegion(Family family, unsigned seed);

double distanceToLoops(const Area& loops, Vec2 p);
int windingRound(const Area& loops, Vec2 p);
// Below 0 outside.
double clearanceIn(const Area& region, Vec2 p);
// The local maximum of clearance that a pattern search finds from `p`.
Vec2 climb(const Area& region, Vec2 p);

}  // namespace scallop::voronoi::testing
