// What an attempt does differently from the first. Each entry acts at one spot only.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::shelling {

// The piece of the part that a patch grows from.
struct Origin {
  enum class Kind : std::uint8_t { face, edge, vertex };
  Kind kind = Kind::face;
  int index = 0;

  bool operator==(const Origin& other) const { return kind == other.kind && index == other.index; }
  bool operator<(const Origin& other) const { return std::pair(kind, index) < std::pair(other.kind, other.index); }
};

// Joins at which a mitre was tried and did not close.
struct Blunted {
  std::set<int> edges, vertices;
  std::set<int> unmet;                   // edges at which a face has no offset for the mitre to meet
  std::set<std::pair<int, int>> ledges;  // edges at which the side of a slab shows, with the side that its face is on
};

// The offset of a face nearby, carried on to cut off a mitre that would else come out through it.
struct Trim {
  int face = 0;
  Vec2 uv;
  double from = -kInfinity, to = kInfinity;  // along the mitre's edge
  std::vector<Vec3> cutOff;                  // points round what it removes
};
using Trims = std::map<Origin, std::vector<Trim>>;

// Adds the trim, unless that face trims the piece there already.
bool addTo(Trims& trims, const Origin& piece, const Trim& trim);

// Wall in a gap that the joins have left: what is behind the offsets of all of some faces, within a ball. Or a notch:
// what is in front of them all is taken from the joins. The ball's own surface changes nothing, so only offsets show.
struct Infill {
  struct Face {
    int face = 0;
    Vec2 uv;
    bool isReversed = false;  // the other side of its offset counts, which then faces the other way
  };

  Vec3 centre;
  double radius = 0;
  std::vector<Face> faces;
  bool isNotch = false;
  double influence = 0;  // how far outside the ball it is blamed for a fault

  bool isNear(const Vec3& p) const;
};

// A small ball of extra wall.
struct Bead {
  Vec3 spot;  // the fault that it covers
  Vec3 centre;
  double radius = 0;
  int face = 0;  // the kept face that it is counted to
};

// Within this ball, the distance at which two points count as one is multiplied by `factor`.
struct WeldZone {
  Vec3 centre;
  double radius = 0;
  double factor = 1;
};

// A point at which two layers of a folded sheet meet, with its place on each.
struct CreaseSeed {
  Origin sheet;  // of its first patch
  Vec3 point;
  std::array<Vec2, 2> uv;
};

struct Adjustments {
  // These leave the wall as it is defined.
  std::vector<CreaseSeed> creases;
  std::vector<Vec3> suspects;  // places near which intersections are sought much more densely
  std::vector<WeldZone> weldZones;
  std::map<Origin, int> seamings;  // for closed sheets, which of the other ways to cut them is used, from 1
  Trims trims;
  std::vector<Infill> infills;
  std::vector<Vec3> unfilled;    // places near which infills have not helped, and are left out
  std::vector<Vec3> badGuesses;  // the middles of edges, and the ends of bridges, that mending must not take
  std::vector<Vec3> cuts;        // points at which the traces through them get a node
  std::vector<Vec3> cusps;       // nodes at which edges that leave side by side are cut back
  std::vector<Vec3> slivers;     // corners of faces that are closed though they are wider than most slivers
  std::set<int> collapsed;       // blends whose offset has shrunk to a thread, and gets no sheet
  std::vector<Vec3> inexact;     // places at which edges are not fitted exactly to their faces

  // These change it, but for the ledges and the unmet mitres.
  Blunted blunted;
  std::set<int> fairedFaces;
  std::map<int, double> thickening;  // for some faces, how much farther they move, as a share of their thickness
  std::vector<Bead> beads;

  void add(const Adjustments& other);
  bool allows(const Infill& infill) const;
};

}  // namespace scallop::shelling
