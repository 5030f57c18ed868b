// Writing a ToolPath move by move. All points are the tip's, in program coordinates.
#pragma once

#include "core/machining/toolpath/pass.h"

namespace scallop::toolpath {

// The job's feeds, with the tool's own in their place.
Feeds feedsOf(const Tool& tool, Feeds feeds);

class PathBuilder {
 public:
  PathBuilder(const MachiningOptions& options, double safeHeight);

  // False until the first `travelTo`, which must come before any other move.
  bool started() const { return started_; }
  const Feeds& feeds() const { return path_.feeds; }
  const Vec3& position() const { return position_; }

  // Rapids straight up to the safe height, across, and straight down to `point`.
  void travelTo(const Vec3& point) { travelTo(point, safeHeight_); }
  // The same, crossing at `height`, or at the higher end if that is above it.
  void travelTo(const Vec3& point, double height);
  // A line of no length is left out.
  void lineTo(const Vec3& point, MoveKind kind) { add({point}, kind); }
  // A feed of 0 is that of the kind.
  void add(const Segment& segment, MoveKind kind, double feed = 0);
  // The tool is at the pass's start.
  void follow(const Pass& pass, MoveKind kind = MoveKind::cut);

  // Retracts to the safe height and hands the path over.
  ToolPath finish();

 private:
  ToolPath path_;
  double safeHeight_;
  Vec3 position_;
  bool started_ = false;
};

}  // namespace scallop::toolpath
