// A mitre is described across its edge, but where the edge runs on smoothly into another, the offset faces
// change over at their own joint, which need not be square to it. Handovers tell which face counts at a point.
#pragma once

#include <array>
#include <vector>

#include "core/shelling/input/part_index.h"

namespace scallop::shelling {

struct FacePlace {
  int face;
  Vec2 uv;
};

// One side of a smooth edge, seen from one of its vertices.
struct SmoothBorder {
  const Star::Ray* ray;
  int side;

  // Whether a point is over the other face, with the edge carried on through the vertex.
  bool isBeyond(const PartIndex& index, const Vec3& p) const;
};

// The borders of `face` at a vertex beyond which the offset of a tangent face takes over from its own.
std::vector<SmoothBorder> smoothBordersOf(const PartIndex& index, const Request& request, const Star& star, int face);

class Handovers {
 public:
  Handovers() = default;
  Handovers(const PartIndex& index, const Request& request, int edge);

  // The face that stands for `side` of the edge at `p`, a point of the cross-section `frame`.
  FacePlace faceAt(int side, const Vec3& p, const EdgeFrame& frame) const;
  // The faces that may stand for `side`, besides its own.
  std::vector<int> facesOn(int side) const;

 private:
  void addStepsRound(const Request& request, const Star::Ray& ray, int side, std::vector<SmoothBorder>& steps) const;

  const PartIndex* index_ = nullptr;
  int edge_ = 0;
  std::array<std::array<std::vector<SmoothBorder>, 2>, 2> steps_;  // by end, then by side
};

// Whether a point is round the far side of a face that curls up, as seen from where its normal is `front`.
bool isPastCentre(const Surface& surface, const Foot& foot, double sense, const Vec3& front);

// The ray that carries `ray` smoothly on through its vertex, with the same thickness on each side, or null.
const Star::Ray* continuationOf(const Part& part, const Request& request, const Star& star, const Star::Ray& ray);

}  // namespace scallop::shelling
