// Decides how the wall is closed along each edge and at each vertex, where the slabs of two faces leave a gap.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "core/shelling/adjustments.h"
#include "core/shelling/input/part_index.h"
#include "core/shelling/sheets/handover.h"
#include "core/support/memo.h"

namespace scallop::shelling {

struct EdgeJoin {
  enum class Fill : std::uint8_t {
    none,
    mitre,     // both offsets are extended until they meet
    overhang,  // the thicker offset is extended until it meets the thinner, across an edge that does not gape
    round,
  };

  // How the fill ends at a vertex.
  struct End {
    bool open = false;       // it has some width here
    double prolonged = 0;    // by this length, until it is buried or cut off
    std::vector<int> cutBy;  // corners of the star whose offsets cut it off
    std::vector<int> upTo;   // rays of the star whose round joins take over
    double cutFrom = 0;      // how far before the vertex those apply
    bool squared = false;    // by a flat face across the edge
    double overlap = 0;      // with a fill that goes on beyond the vertex
  };

  Fill fill = Fill::none;
  bool shared = false;     // the faces are tangent somewhere, so their offsets share the offset of the edge
  bool side = false;       // a side face, normal to the thicker face, closes the wall
  bool otherSide = false;  // the other face has one too
  bool flush = false;      // the thicker slab is cut off by the other face's offset
  bool open = false;       // the fill has some width somewhere
  int thicker = 0;
  double passedDepth = 0;  // how far the side face of a free edge goes on behind the surface, to end other wall
  double reach = 0;        // nothing of the join is further from the edge
  std::vector<double> stations, reaches;  // the reach along the edge, where it was measured
  std::array<End, 2> ends;
  Handovers handovers;
  std::optional<FacePlace> opening;  // where an overhang ends, if that is not at the edge's other face

  double reachAt(double s) const;
  bool hasSideFace(int ofSide) const { return ofSide == thicker ? side : otherSide; }
};

struct VertexJoin {
  bool round = false;
  bool convex = false;        // its own piece closes it, so no mitre is prolonged past it
  bool mitred = false;        // some mitre ends here
  bool isOpenedApex = false;  // the tip of a kept cone, at which some other face is opened
  double thickness = 0;       // the least of its faces; at such a tip, of the kept ones
  double reach = 0;
  double overMitre = 0;  // how far the joint of a smooth edge may run on over a mitre
  double sideways = 0;   // how far along their surfaces the offsets may be needed
};

struct Joins {
  std::vector<EdgeJoin> edges;
  std::vector<VertexJoin> vertices;

  bool hasSideFaceAt(const Star& star) const;
};

Joins planJoins(const PartIndex& index, const Request& request, const Blunted& blunted, const Tolerances& tolerances,
                Memo<EdgeJoin>& memo);

}  // namespace scallop::shelling
