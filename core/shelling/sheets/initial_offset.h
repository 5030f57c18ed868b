// The paper's initial offset solid: a slab in front of every face and a fill in every gap between slabs,
// before anything is known of where they run into each other. The wall is the union of these pieces.
#pragma once

#include <cstdint>
#include <vector>

#include "core/shelling/sheets/joins.h"
#include "core/shelling/sheets/sheets.h"

namespace scallop::shelling {

// One condition on the points of a piece: they lie behind a patch.
struct Limit {
  enum class Hint : std::uint8_t { face0, face1, around, along, fixed };

  int patch = 0;
  Hint hint = Hint::fixed;
  Vec2 uv;
  // It holds for this stretch of the edge only.
  double from = -kInfinity, to = kInfinity;
  // In front of the face that the patch is an offset of, by this thickness, and not behind the patch.
  bool inFrontOfFace = false;
  double thickness = 0;
  // A face that has a pole at the vertex counts only within its own angles about its axis.
  SurfacePtr fan;
  double fanFrom = 0, fanTo = 0;
  std::vector<SmoothBorder> borders;  // beyond these, a tangent face counts instead
  bool isReversed = false;            // see `Infill::Face`
};

inline bool isBeyondBorders(const Limit& limit, const PartIndex& index, const Vec3& p) {
  return std::any_of(limit.borders.begin(), limit.borders.end(),
                     [&](const SmoothBorder& border) { return border.isBeyond(index, p); });
}

// Near an edge, a face's slab ends at a patch and not at the face's outline.
struct SlabEnd {
  int edge = 0;
  Limit limit;
  bool flush = false;
  int side = 0;                   // of the edge, on which the face is, unless the end is flush
  std::vector<Limit> stops = {};  // a flush end spares what is behind one of these, along its stretch of the edge
};

// The points whose nearest point on an edge sees them in a sector of its cross-section.
struct EdgePiece {
  enum class Sector : std::uint8_t {
    gap,     // beyond both faces
    beyond,  // beyond the thicker face
    seam,    // next to the border of the thicker face's slab
  };

  int edge = 0;
  Sector sector = Sector::gap;
  int side = 0;  // of the thicker face, or of the one whose slab a seam is beside
  SampledCurve path;
  std::array<double, 2> overlap{};  // past the ends of `path`
  std::array<int, 2> caps{-1, -1};  // the patches that square off those ends
  double reach = 0;
  std::vector<Limit> limits;
  std::vector<SlabEnd> flushEnds;
};

// The points whose nearest point is a vertex.
struct VertexPiece {
  int vertex = 0;
  double reach = 0;
  std::vector<Limit> limits;
  std::vector<SlabEnd> flushEnds;
};

struct InfillPiece {
  Vec3 centre;
  double radius = 0;
  std::vector<Limit> limits;
  bool isNotch = false;
};

struct InitialOffset {
  Joins joins;
  std::vector<Bead> beads;
  Trims trims;
  std::set<int> collapsed;      // see `Adjustments`
  std::vector<double> heights;  // how far each face moves: its thickness, unless a remedy adds to that
  std::vector<Patch> patches;   // first one for each face
  std::vector<Sheet> sheets;
  std::vector<EdgePiece> edgePieces;
  std::vector<VertexPiece> vertexPieces;
  std::vector<InfillPiece> infillPieces;
  std::vector<std::vector<SlabEnd>> slabEnds;               // for each face
  std::vector<int> roundOfEdge, sideOfEdge, roundOfVertex;  // patches, or -1
  std::vector<std::vector<int>> capsOfVertex;               // the patches that square off mitres
  std::vector<int> patchOfBead;
};

InitialOffset buildInitialOffset(const PartIndex& index, const Request& request, const Adjustments& adjustments,
                                 const Depth& depth, const Tolerances& tolerances, Memo<EdgeJoin>& joins,
                                 Memo<SheetTiles>& tiles);

}  // namespace scallop::shelling
