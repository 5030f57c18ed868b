#include "core/machining/toolpath/path_builder.h"

#include <utility>

#include "core/machining/toolpath/tolerances.h"

namespace scallop::toolpath {

PathBuilder::PathBuilder(const MachiningOptions& options, double safeHeight)
    : path_{options.tool, options.setup, options.feeds, options.tolerance, {0, 0, safeHeight}, {}},
      safeHeight_(safeHeight) {
  path_.feeds.plunge = options.feeds.plungeFeed();
}

void PathBuilder::travelTo(const Vec3& point, double height) {
  if (!started_) {
    position_ = {point.x, point.y, safeHeight_};
    path_.start = coordinatesOf(position_);
    started_ = true;
  }
  height = std::max({height, position_.z, point.z});
  lineTo({position_.x, position_.y, height}, MoveKind::rapid);
  lineTo({point.x, point.y, height}, MoveKind::rapid);
  lineTo(point, MoveKind::rapid);
}

void PathBuilder::add(const Segment& segment, MoveKind kind) {
  if (!segment.isArc() && distance(segment.to, position_) <= kSamePoint) return;
  path_.moves.push_back({kind, coordinatesOf(segment.to), segment.sweep, coordinatesOf(segment.centre), segment.plane});
  position_ = segment.to;
}

void PathBuilder::follow(const Pass& pass, MoveKind kind) {
  for (const Segment& segment : pass.segments) add(segment, kind);
}

ToolPath PathBuilder::finish() {
  if (started_) lineTo({position_.x, position_.y, std::max(safeHeight_, position_.z)}, MoveKind::rapid);
  return std::move(path_);
}

}  // namespace scallop::toolpath
