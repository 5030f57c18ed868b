// Local questions about a part. "Front" is the side of its boundary on which the wall grows.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/shelling/input/part.h"
#include "core/shelling/numbers/tolerances.h"
#include "core/shelling/shapes/sampled_curve.h"
#include "core/shelling/shapes/tiling.h"

namespace scallop::shelling {

// The cross-section of an edge at one point.
struct EdgeFrame {
  double s = 0;
  Vec3 point, tangent;
  std::array<Vec3, 2> front;   // each face's normal
  std::array<Vec3, 2> beyond;  // along each face and off it
  std::array<Vec2, 2> uv;
  double turn = 0;  // above 0 where the offsets gape, below 0 where they overlap

  // How far the offset of face `side` must be extended to meet the other's, were both flat.
  double extension(int side, std::array<double, 2> thickness) const;
  // From the edge to where they would meet.
  Vec3 mitre(std::array<double, 2> thickness) const;
  // Into the front, half way between the faces, also at a knife edge. Not of unit length.
  Vec3 middle() const { return front[0] + front[1] + (beyond[0] + beyond[1]) * (turn > 0 ? 1 : -1); }
  // The direction `share` of the way round from the one front to the other.
  Vec3 between(double share) const;
};

// What meets at a vertex.
struct Star {
  struct Ray {
    int edge, end;
    Vec3 direction;  // away from the vertex
    EdgeFrame frame;
  };
  struct Corner {
    int face;
    Vec3 front;
    Vec2 uv;
  };

  std::vector<Ray> rays;
  std::vector<Corner> corners;
  // Directions into the boundary. The vertex is the nearest point for what is ahead of none of them.
  std::vector<Vec3> inward;
  Vec3 front;          // the angle-weighted mean of the faces' fronts
  bool isTip = false;  // the offsets leave a gap of some width at the vertex itself
  Vec3 tip;            // the middle of that gap
  double slack = 0;
  bool isFree = false;  // on the border of an open surface
};

class PartIndex {
 public:
  PartIndex(const Part& part, const Request& request, const Tolerances& tolerances);

  const Part& part() const { return part_; }
  // What turns the normal of a face's surface into its front.
  double frontSense(int face) const { return side_ * part_.faces[face].sense; }
  const Tiling& tiling(int face) const { return faces_[face].tiling; }
  // Points all over a face, with their fronts, its outline included.
  std::vector<SurfacePoint> samplesOf(int face) const;
  // A few that are well inside it.
  std::vector<SurfacePoint> innerSamplesOf(int face) const;
  const Box2& chartBox(int face) const { return faces_[face].region.box(); }
  bool contains(int face, Vec2 uv) const { return faces_[face].region.contains(uv); }
  // The perpendiculars from `p` that land in the face with a height in front between `low` and `high`.
  std::vector<Foot> feetOn(int face, const Vec3& p, double low, double high) const;
  // The one that is reached from `hint`.
  std::optional<Foot> footFrom(int face, const Vec3& p, Vec2 hint, double low, double high) const;
  // Searches harder where the face bends tightly, for there a point can have several feet close together.
  bool hasFootOn(int face, const Vec3& p, double low, double high) const;
  // Whether the face bends too tightly at a point of an edge to have an offset there.
  bool isTight(int edge, int side, const EdgeFrame& frame, double thickness) const;

  const SampledCurve& path(int edge) const { return edges_[edge].path; }
  // How far the edge's curve is from the outlines of its faces.
  double slack(int edge) const { return edges_[edge].slack; }
  // Also past the ends of the edge.
  EdgeFrame frameAt(int edge, double s) const;
  // The parameter `length` past an end of an edge.
  double pastEnd(int edge, int end, double length) const;
  // Enough cross-sections to follow an edge from `first` to `last`.
  std::vector<double> stations(int edge, double first, double last) const;
  const Star& star(int vertex) const { return stars_[vertex]; }

  // Whether the slab of a face other than this one holds the point.
  bool isInOtherSlab(int face, const Vec3& p, const Request& request) const;

  // The face nearest to a point, and the point's height above it.
  struct Nearest {
    int face = -1;
    double height = kInfinity;  // below 0 behind the boundary
    bool withinFace = false;
  };
  Nearest nearest(const Vec3& p, double range) const;
  // Whether the way between two points passes through a face.
  bool isObstructed(const Vec3& from, const Vec3& to) const;
  std::vector<int> facesNear(const Vec3& p, double range) const;

 private:
  struct FaceData {
    Region region;
    Tiling tiling;
    std::vector<bool> tight;  // for each tile of a free-form face
  };
  struct EdgeData {
    SampledCurve path;
    double slack = 0;
  };

  bool holdsFoot(int face, const Vec3& point) const;
  bool isBlade(int edge, const EdgeFrame& frame) const;
  void findTightTiles(int face, double thickness);
  void completeStar(int vertex);

  const Part& part_;
  double side_;
  double thickest_;
  Tolerances tolerances_;
  std::vector<FaceData> faces_;
  std::vector<EdgeData> edges_;
  std::vector<Star> stars_;
  BoxTree faceTree_, edgeTree_;
};

}  // namespace scallop::shelling
