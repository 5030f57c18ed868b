// What can be done at a spot that has failed. Each remedy is in a file of its name. It changes the spot's adjustments
// and returns true, or returns false if it has nothing more to offer there. `tries` counts its earlier turns at the
// spot.
#pragma once

#include "core/shelling/remedies/spot.h"

namespace scallop::shelling {

// Seeks intersections densely round the faults, for a trace that was missed.
bool searchCloser(const Scene& scene, int tries, Spot& spot);
// Cuts up a long segment that is on the wall's boundary only in part. A flat crossing was missed somewhere along it,
// and the gap then shows at that place.
bool cutLongEdges(const Scene& scene, int tries, Spot& spot);

// Forbids the edges by which mending has gone from one layer of a folded sheet to another, or through a fault far
// outside a sheet.
bool mendOtherwise(const Scene& scene, int tries, Spot& spot);

// Traces a crease from the node at which an outline changes layer, where the search by tiles has missed it.
bool seekCreases(const Scene& scene, int tries, Spot& spot);

// Cuts back two edges that leave a node side by side, where a check has taken them to cross.
bool openCusps(const Scene& scene, int tries, Spot& spot);

// Closes a sliver that OCCT's mesher has skipped, or the tip of a blend that a check has rejected, though it is wider
// than those that are closed unasked.
bool closeWiderSlivers(const Scene& scene, int tries, Spot& spot);

// Gives no sheet to a spline blend whose radius is the thickness. Only the spline's noise is left of its offset, so
// those beside it meet in its place.
bool dropCollapsed(const Scene& scene, int tries, Spot& spot);

// Leaves the edges there as they were traced. A reader gives a vertex of exact edges so small a tolerance that OCCT's
// check may take a nearly exact arc there to overlap the next.
bool loosenEdges(const Scene& scene, int tries, Spot& spot);
// Cuts closed sheets along other seams, and in two.
bool moveSeams(const Scene& scene, int tries, Spot& spot);
// Changes how near two points must be to count as one.
bool reweld(const Scene& scene, int tries, Spot& spot);
// Cuts off a mitre that shows without a sheet, by the offset of the face that bounds the wall beside it.
bool trimMitres(const Scene& scene, int tries, Spot& spot);
// Fills the gap beside such a piece up to the offsets of the faces round it, or cuts a notch in the piece with them.
bool fillGaps(const Scene& scene, int tries, Spot& spot);
// Takes out the infills at a spot that they have not closed, and allows no more there.
bool dropInfills(const Scene& scene, int tries, Spot& spot);

// Makes an edge round whose mitre shows because one of its faces has no offset. Such a mitre never closes, so this is
// the wall as it is defined.
bool roundUnmetMitres(const Scene& scene, int tries, Spot& spot);
// Blunts the one join that would give a bare piece a sheet.
bool bluntExposure(const Scene& scene, int tries, Spot& spot);
// Offsets a smooth surface over the ripples of a spline.
bool fairRipples(const Scene& scene, int tries, Spot& spot);
// Breaks an exact coincidence, such as a wall that just touches another, by moving the faces there a little farther.
bool thickenFaces(const Scene& scene, int tries, Spot& spot);
// Gives up the nearest mitre, first at its vertex and then along its edge.
bool bluntNearest(const Scene& scene, int tries, Spot& spot);
// Gives up all the mitres and flush rims round a piece that still shows. Round joins and side faces meet each other
// more easily than they meet mitres.
bool bluntAround(const Scene& scene, int tries, Spot& spot);
// Buries the spot under small balls of extra wall, whose spheres cross the sheets round them cleanly.
bool coverWithBeads(const Scene& scene, int tries, Spot& spot);

}  // namespace scallop::shelling
