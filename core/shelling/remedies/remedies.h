// What can be done at a spot that has failed. Each remedy is in a file of its name. It changes the spot's adjustments
// and returns true, or returns false if it has nothing more to offer there. `tries` counts its earlier turns at the
// spot.
#pragma once

#include "core/shelling/remedies/spot.h"

namespace scallop::shelling {

// Seeks intersections densely round the faults, for a trace that was missed.
bool searchCloser(const Scene& scene, int tries, Spot& spot);
// Cuts closed sheets along other seams, and in two.
bool moveSeams(const Scene& scene, int tries, Spot& spot);
// Changes how near two points must be to count as one.
bool reweld(const Scene& scene, int tries, Spot& spot);
// Finds a piece of the wall that shows without a sheet, and blunts the one join that would give it one.
bool bluntExposure(const Scene& scene, int tries, Spot& spot);
// Offsets a smooth surface over the ripples of a spline.
bool fairRipples(const Scene& scene, int tries, Spot& spot);
// Breaks an exact coincidence, such as a wall that just touches another, by moving the faces there a little farther.
bool thickenFaces(const Scene& scene, int tries, Spot& spot);
// Gives up the nearest mitre, first at its vertex and then along its edge.
bool bluntNearest(const Scene& scene, int tries, Spot& spot);
// Buries the spot under small balls of extra wall, whose spheres cross the sheets round them cleanly.
bool coverWithBeads(const Scene& scene, int tries, Spot& spot);

}  // namespace scallop::shelling
