// The wall as a set of points: what is in front of the part and in some piece of the initial offset.
// Every repair of the paper follows from asking, beside a curve, whether a sheet bounds this set there.
#pragma once

#include "core/shelling/sheets/initial_offset.h"

namespace scallop::shelling {

// What a sheet is at one of its points.
struct Role {
  int sign = 0;  // +1: wall behind and none in front; -1: the reverse, as on a rim; 0: no part of the result
  int patch = -1;
};

class Wall {
 public:
  Wall(const PartIndex& index, const Request& request, const InitialOffset& offset, const Tolerances& tolerances);

  // `foot` is that of the point on the sheet.
  Role roleOf(int sheet, const Vec3& point, const Foot& foot) const;
  bool inFront(const Vec3& p) const;
  bool inAnyPiece(const Vec3& p) const { return pieceAt(p) >= 0; }
  // Pieces are numbered: slabs, edge pieces, vertex pieces, infills, beads. -1 if none holds the point.
  int pieceAt(const Vec3& p) const;
  const std::vector<int>& patchesOf(int piece) const { return patchesOfPiece_[piece]; }
  // Of all the pieces that reach into the box.
  Fingerprint keyWithin(const Box3& box) const;
  // Also for an infill that is not yet part of the wall.
  bool infillHolds(const InfillPiece& piece, const Vec3& p) const;
  // Whether the point is within the thickness of a kept face, so that no notch may take it.
  bool isNeeded(const Vec3& p) const;
  bool hasCollapsedFace() const { return !offset_.collapsed.empty(); }
  bool isOpened(int sheet) const { return !openedOfSheet_[sheet].empty(); }

 private:
  Fingerprint keyOf(const Limit& limit) const;
  void findKeys();
  bool pieceHolds(int piece, const Vec3& p) const;
  bool joinHolds(int join, const Vec3& p) const;
  bool isInNotch(const Vec3& p) const;
  bool slabHolds(int face, const Vec3& p, const std::optional<Vec2>& hint = {}) const;
  bool isCutOff(const SlabEnd& end, const Vec3& p) const;
  bool isCutOff(const std::vector<SlabEnd>& ends, const Vec3& p) const;
  bool edgePieceHolds(const EdgePiece& piece, const Vec3& p) const;
  bool vertexPieceHolds(const VertexPiece& piece, const Vec3& p) const;
  bool obeys(const Limit& limit, const Vec3& p, int edge, const EdgeFrame& frame) const;
  void listBoundingPatches(const std::vector<Box3>& boxes);
  // The patch by which `sheet` bounds a piece, or -1.
  int patchOf(int piece, int sheet) const;
  double padOf(int edge) const;
  double radiusOf(int edge) const;  // of its round join

  Role roleOnSideFace(int sheet, const Vec3& point, const Foot& foot, Role asUsual) const;
  // The patch by which `sheet` ends an infill or a notch with wall in front of it and none behind, or -1.
  int reversedPatchAt(int sheet, const Vec3& ahead, const Vec3& behind) const;
  bool isShielded(const Vec3& p) const;
  int openedFaceAt(int sheet, const Vec3& p) const;

  const PartIndex& index_;
  const Request& request_;
  const InitialOffset& offset_;
  const Tolerances& tolerances_;
  int faceCount_;
  double thickest_;
  BoxTree tree_;
  std::vector<Fingerprint> keys_;  // by piece
  std::vector<std::vector<int>> patchesOfPiece_;
  std::vector<std::vector<int>> openedOfSheet_;
  // On the side faces of an open surface that stops the wall, how far from the sheet its two sides are told apart.
  std::vector<double> padOfSheet_;
  std::vector<int> passedEdges_;
};

}  // namespace scallop::shelling
