// A trimmed face that knows its neighbours, and is indexed for clipping curves to it.
#pragma once

#include <vector>

#include "core/geometry/box_tree.h"
#include "core/geometry/trimmed_face.h"

namespace scallop {

// A polyline in a surface's parameters.
using Track = std::vector<Vec2>;

// One edge of a face, which lies on its left.
struct Rim {
  Track track;
  int neighbour = -1;  // the patch beyond it, which is this one at a seam; -1 if there is none
  double bend = kPi;   // the greatest angle between the two patches' normals along it
};

class Patch {
 public:
  // `sense` is -1 if the face looks against its surface's normal. The rims close into loops, but for small gaps.
  Patch(SurfacePtr surface, double sense, std::vector<Rim> rims);

  // The normal is the face's.
  SurfacePoint at(Vec2 uv) const { return face_.at(uv); }
  const Surface& surface() const { return *face_.surface; }
  double sense() const { return face_.sense; }
  bool isFlat() const;
  const std::vector<Rim>& rims() const { return rims_; }
  const Box2& box() const { return region_.box(); }

  bool contains(Vec2 uv) const { return region_.contains(uv); }
  bool rimCrosses(const Box2& box) const;
  bool touches(const Box2& box) const { return contains(box.centre()) || rimCrosses(box); }
  // The parts of a track that lie on the face.
  std::vector<Track> clipped(const Track& track) const;

 private:
  TrimmedFace face_;
  std::vector<Rim> rims_;
  Region region_;
  std::vector<std::array<Vec2, 2>> sides_;
  BoxTree sideTree_;
};

}  // namespace scallop
