// The surface on which the ball's centre moves, and the draping of straight lines over it.
#pragma once

#include <optional>
#include <vector>

#include "core/machining/envelope/ball_envelope.h"
#include "core/machining/raster/request.h"
#include "core/machining/toolpath/pass.h"
#include "core/support/progress.h"

namespace scallop::rastering {

// The ball at rest.
struct Pose {
  Vec3 centre;
  Vec3 normal;  // from the contact to the centre
  int triangle = -1;
  bool cuts = false;    // it touches a chosen face, above the floor
  bool rolled = false;  // it came from the pose before on an exact arc about the contact
};
using Trail = std::vector<Pose>;

class Terrain {
 public:
  // Slopes of up to 70 degrees, and the little by which a facet can be steeper than its face.
  static constexpr double kLeastGentleNormal = 0.31;

  Terrain(std::vector<Triangle> triangles, const Request& request);

  const Request& request() const { return request_; }
  // Of the ball grown by the stock to leave.
  const BallEnvelope& envelope() const { return envelope_; }
  // The mesh's extent along and across the passes.
  const Box2& extent() const { return extent_; }
  double step() const { return step_; }
  // The widest sag of a chord.
  double deviation() const { return deviation_; }
  // A point of the finished surface is done if the centre comes this near.
  double reach() const { return reach_; }

  Pose poseAt(Vec2 at, int hint = -1) const;
  // `centre` is known to be at rest.
  Pose poseOf(const Vec3& centre, const Vec3& contact, int triangle) const;
  bool isChosen(const Triangle& triangle) const;
  // On the finished surface, which is the part grown by the stock to leave.
  Vec3 contactOf(const Pose& pose) const { return pose.centre - pose.normal * request_.radius; }
  // Whether it lies on a slope, and does not just hang on a sharp edge.
  bool liesOnSlope(const Pose& pose) const;
  // Whether the scallop must hold where it touches.
  bool isGentle(const Pose& pose) const { return pose.normal.z >= kLeastGentleNormal && liesOnSlope(pose); }
  // Of neighbours in a trail: whether the contact jumps, or cutting stops.
  bool breaksBetween(const Pose& a, const Pose& b) const;
  // The same where the ball also falls or climbs far.
  bool isCliff(const Pose& a, const Pose& b) const;

  // Appends poses after the trail's last, up to `to`. Each chord between two that cut is clear of the mesh.
  void drape(Trail& trail, const Pose& to) const;
  // The same without the proof, for looking and not for cutting.
  Trail survey(Vec2 from, Vec2 to) const;
  // As far towards `to` as the ball can go from `from` and cut without a cliff. It starts with `from`.
  Trail reachOut(const Pose& from, Vec2 to) const;
  // A clear way between two centres: the straight line, lifted where the part is in its way.
  toolpath::Polyline bridge(const Vec3& from, const Vec3& to) const;

 private:
  template <class PoseAt>
  void extend(Trail& trail, const Pose& to, bool proves, const PoseAt& poseAt) const;
  template <class PoseAt>
  void refine(Trail& trail, const Pose& to, bool proves, const PoseAt& poseAt) const;
  bool turnsBetween(const Pose& a, const Pose& b) const;

  const Request& request_;
  BallEnvelope envelope_;
  std::optional<BallEnvelope> chosen_;  // unless all faces are
  Box2 extent_;
  double step_, deviation_, reach_;
  double resolution_;  // to which a wall or a crease is found
};

// The runs of two or more poses that cut.
std::vector<Trail> cuttingRuns(const Trail& trail);

}  // namespace scallop::rastering
